import type { Socket } from 'node:net';
import { WebSocket } from 'ws';
import { decode, encode } from '../../shared/protocol/codec.js';
import { PROTOCOL, type Hello, type Setup, type ToAgent, type ToCoordinator } from '../../shared/protocol/messages.js';
import { FEATURES, ownFeature } from '../../shared/run/features.js';
import type { ModuleFile } from '../../shared/run/modules.js';
import { codeOf, messageOf, RunError } from '../../shared/util/errors.js';
import { ENGINE } from '../../shared/version.js';
import { hostAsNeeded, hostHere, type AnswerSink } from '../host.js';
import { hostInThread } from './thread.js';

/** Silence is counted in ticks, so that a suspended machine loses nothing. */
const TICK_MS = 3000;
const SILENT_TICKS_ALLOWED = 5;
const HANDSHAKE_MS = 10_000;
const LARGEST_MESSAGE = 2_000_000_000;

export interface ConnectionConfig {
  url: string;
  token: string;
  name: string;
  /** The built agent program, for its thread. */
  agentFile: string;
  /** A certificate to trust, in PEM form. */
  ca?: string;
  /** The user's own, for a run that has them. */
  modules: readonly ModuleFile[];
  onJoin?: (setup: Setup) => void;
}

/** How a connection ended. A refused one is not worth trying again. */
type Disconnect = { how: 'finished' } | { how: 'lost' | 'refused' | 'crashed'; reason: string };

/** Plays for a coordinator over one WebSocket, for as long as that lasts. */
export function playOverSocket({
  url,
  token,
  name,
  agentFile,
  ca,
  modules,
  onJoin,
}: ConnectionConfig): Promise<Disconnect> {
  const socket = new WebSocket(url, {
    ca,
    perMessageDeflate: false,
    maxPayload: LARGEST_MESSAGE,
    handshakeTimeout: HANDSHAKE_MS,
  });
  let disconnect: Disconnect | undefined;
  const send = (message: ToCoordinator, then?: () => void): void => socket.send(encode(message), then);
  const leave = (how: Disconnect): void => {
    disconnect ??= how;
    socket.terminate();
  };
  const sink: AnswerSink = {
    answer: (answer) => send(answer),
    fail(error) {
      const crash = (disconnect ??= { how: 'crashed', reason: messageOf(error) });
      send({ type: 'error', message: messageOf(error), ...(error instanceof RunError && { inSharing: true }) }, () =>
        leave(crash),
      );
    },
  };

  // A user's module never runs on this thread, which must be free to see the connection close.
  const host = hostAsNeeded(hostHere(sink, []), ({ slowTurns }) =>
    slowTurns || modules.length > 0 ? hostInThread(sink, modules, agentFile) : undefined,
  );
  const hear = (message: ToAgent): void => {
    if (message.type === 'setup') onJoin?.(message);
    if (message.type === 'end') leave({ how: 'finished' });
    else if (message.type === 'refused') leave({ how: message.retry ? 'lost' : 'refused', reason: message.reason });
    else if (message.type === 'setup' || message.type === 'ask') host.hear(message);
  };

  socket.on('upgrade', (response) =>
    keepInTouch(socket, response.socket, () => leave({ how: 'lost', reason: 'the coordinator fell silent' })),
  );
  socket.on('open', () =>
    send({ type: 'hello', protocol: PROTOCOL, token, name, engine: ENGINE, ...abilitiesWith(modules) }),
  );
  socket.on('error', (error) => leave(disconnectOn(error)));
  socket.on('message', (bytes: Buffer) => {
    try {
      if (!disconnect) hear(decode(bytes) as ToAgent);
    } catch (error) {
      leave({ how: 'refused', reason: `its message is not of this protocol: ${messageOf(error)}` });
    }
  });
  return new Promise((resolve) =>
    socket.on('close', () => {
      host.stop();
      resolve(disconnect ?? { how: 'lost', reason: 'the connection closed' });
    }),
  );
}

function abilitiesWith(modules: readonly ModuleFile[]): Pick<Hello, 'features' | 'modules' | 'sharingHash'> {
  if (modules.length === 0) return { features: FEATURES };
  const sharing = modules.find(({ role }) => role === 'sharing');
  return {
    features: [...FEATURES, ...new Set(modules.map(({ role }) => ownFeature(role)))],
    modules: modules.flatMap(({ hashes }) => hashes),
    ...(sharing && { sharingHash: sharing.hashes[0] }),
  };
}

function disconnectOn(error: Error): Disconnect {
  if (!/CERT|SIGNATURE/.test(codeOf(error) ?? '')) return { how: 'lost', reason: error.message || 'no connection' };
  const fix = 'Use a host name that it is made out to and, if it is self-signed, name its file with --ca';
  return { how: 'refused', reason: `its certificate is not trusted (${error.message.trim()}). ${fix}` };
}

function keepInTouch(webSocket: WebSocket, socket: Socket, onSilence: () => void): void {
  let [heard, said, ticks] = [0, 0, 0];
  const timer = setInterval(() => {
    ticks = socket.bytesRead === heard ? ticks + 1 : 0;
    heard = socket.bytesRead;
    if (ticks >= SILENT_TICKS_ALLOWED) onSilence();
    // On a slow link the coordinator's pings may be stuck behind a large message.
    else if (ticks === 0 && socket.bytesWritten === said && webSocket.readyState === WebSocket.OPEN) webSocket.pong();
    said = socket.bytesWritten;
  }, TICK_MS);
  socket.once('close', () => clearInterval(timer));
}
