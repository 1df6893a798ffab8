import { InputError } from '../../shared/util/errors.js';
import type { FlagValues } from '../command.js';
import { numberFlag, textFlag } from './define.js';

export const LISTEN_FLAGS = {
  port: numberFlag('port', 'The port on which to wait for agents; 0 takes a free one'),
  host: textFlag('host', 'The address to listen on [default: 127.0.0.1]'),
  cert: textFlag('cert', 'A certificate file in PEM form, for wss://'),
  key: textFlag('key', "The certificate's private key file"),
};

export type ListenFlags = FlagValues<typeof LISTEN_FLAGS> & { agents?: number | 'each' };

export function refuseListenFlags({ host, cert, key }: ListenFlags): undefined {
  if ((host ?? cert ?? key) !== undefined)
    throw new InputError('--host, --cert and --key say how to wait for agents. Add --port.');
}
