// Agents over WebSockets. This file listens, agent-socket.ts makes each connection a link of the coordinator's, and
// launcher.ts starts and replaces the agent processes of a run on this machine.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { WebSocketServer } from 'ws';
import { codeOf, InputError, messageOf } from '../../shared/util/errors.js';
import { AgentSocket, type ListenerHooks } from './agent-socket.js';

/** Connections beyond the agents expected: late agents, and strangers who have yet to be turned away. */
const SPARE_CONNECTIONS = 1024;
const HANDSHAKE_MS = 5000;
const GOODBYE_MS = 1000;

export interface Address {
  host: string;
  /** 0 takes a free one. */
  port: number;
  /** In PEM form. With them the server speaks `wss://`. */
  tls?: { cert: string; key: string };
}

interface AgentServer {
  address: AddressInfo;
  close(): Promise<void>;
}

/** Listens for agents. `resources` is the size of the game, which bounds the size of an honest message. */
export async function listen(
  address: Address,
  hooks: ListenerHooks,
  agents: number,
  resources: number,
): Promise<AgentServer> {
  const server = await createWebServer(address);
  const webSockets = new WebSocketServer({
    noServer: true,
    maxPayload: 2_000_000 + 5 * resources,
    perMessageDeflate: false,
    autoPong: false,
  });
  const agentSockets = new Set<AgentSocket>();
  const sockets = new Set<Socket>();
  server.maxConnections = agents + SPARE_CONNECTIONS;
  server.on('connection', (socket: Socket) => sockets.add(socket.on('close', () => sockets.delete(socket))));
  server.on('request', (_, response) =>
    response.writeHead(426, { connection: 'close' }).end('This is a gnd coordinator. Join it with gnd agent.\n'),
  );
  server.on('upgrade', (request, socket: Socket, head) => {
    // Only browsers send an origin, and no page belongs to this server.
    if (request.headers.origin !== undefined || request.headers['sec-websocket-origin'] !== undefined) {
      hooks.onRefusal?.(`${socket.remoteAddress}:${socket.remotePort}`, 'it comes from a page in a browser');
      socket
        .on('error', () => undefined)
        .end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
      return;
    }
    webSockets.handleUpgrade(request, socket, head, (webSocket) => {
      const agentSocket = new AgentSocket(webSocket, socket, hooks);
      agentSockets.add(agentSocket);
      webSocket.on('close', () => agentSockets.delete(agentSocket));
    });
  });

  await startListening(server, address);
  server.on('error', (error) => hooks.onRefusal?.('the network', `it could not be accepted (${error.message})`));
  const ticker = setInterval(() => agentSockets.forEach((agentSocket) => agentSocket.tick()), 1000);
  return {
    address: server.address() as AddressInfo,
    async close() {
      clearInterval(ticker);
      agentSockets.forEach((agentSocket) => agentSocket.close('play is over'));
      const impatience = setTimeout(() => sockets.forEach((socket) => socket.destroy()), GOODBYE_MS);
      await once(server.close(), 'close');
      clearTimeout(impatience);
    },
  };
}

async function createWebServer({ tls }: Address): Promise<Server> {
  const patience = { headersTimeout: HANDSHAKE_MS, requestTimeout: HANDSHAKE_MS, connectionsCheckingInterval: 1000 };
  if (!tls) return createServer(patience);
  const https = await import('node:https');
  try {
    return https.createServer({ ...patience, ...tls, handshakeTimeout: HANDSHAKE_MS });
  } catch (error) {
    throw new InputError(
      `--cert and --key must be a certificate and its private key, in PEM form: ${messageOf(error)}`,
    );
  }
}

async function startListening(server: Server, { host, port }: Address): Promise<void> {
  try {
    await once(server.listen({ host, port, backlog: SPARE_CONNECTIONS }), 'listening');
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'the port is in use' : messageOf(error);
    throw new InputError(`Cannot listen on ${host}, port ${port}: ${cause}. Choose another --host or --port.`);
  }
}
