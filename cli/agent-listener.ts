import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { causeOf, InputError } from '../shared/util/errors.js';
import { counted } from '../shared/util/numbers.js';
import { checkNumber, checkWhole } from '../shared/util/option-checks.js';
import { quote } from '../shared/util/text.js';
import type { Transport } from '../study/play/transport/transport.js';
import type { ListenFlags } from './flags/listen.js';
import { printNote } from './output/terminal.js';
import { shellCommand } from './process/shell.js';

export function readPem(flag: string, path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    throw new InputError(`Cannot read --${flag} ${quote(path)}: ${causeOf(error)}.`);
  }
}

export async function listenWithFlags({
  host = '127.0.0.1',
  port = 0,
  cert,
  key,
  agents: given,
}: ListenFlags): Promise<Transport> {
  if (typeof given !== 'number') throw new InputError('Say how many agents to wait for, as in --agents 2.');
  const agents = checkWhole('agents', given, 1);
  checkNumber(
    'port',
    port,
    'a whole number from 0 to 65535',
    (one) => Number.isInteger(one) && one >= 0 && one < 65536,
  );
  if ((cert === undefined) !== (key === undefined))
    throw new InputError('--cert and --key go together. Give both, or neither.');
  const tls = cert && key ? { cert: readPem('cert', cert), key: readPem('key', key) } : undefined;
  const { remoteTransport } = await import('../study/play/transport/remote-agents.js');
  const { runToken } = await import('../study/play/transport/sockets.js');
  const token = runToken();

  const onListening = (address: string, portTaken: number): void => {
    if (!tls && !/^(127\.|::1$|::ffff:127\.)/.test(address)) {
      printNote(
        `Warning: other machines can reach --host ${host}, and without --cert and --key the token and the run cross the network unencrypted.`,
      );
    }
    const name = address === '0.0.0.0' || address === '::' ? hostname() : host.includes(':') ? `[${host}]` : host;
    const words = ['gnd', 'agent', `${tls ? 'wss' : 'ws'}://${name}:${portTaken}`];
    const invitation = process.env.GND_TOKEN
      ? `with GND_TOKEN set as it is here:\n  ${shellCommand(words)}`
      : `with:\n  ${shellCommand(words, { GND_TOKEN: token })}`;
    printNote(`Waiting for ${counted(agents, 'agent')}. Join ${invitation}`);
  };
  return remoteTransport({ host, port, tls, agents, token, onListening, onNote: printNote });
}
