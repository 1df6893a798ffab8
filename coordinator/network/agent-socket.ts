import { createHash, timingSafeEqual } from 'node:crypto';
import type { Socket } from 'node:net';
import type { WebSocket } from 'ws';
import { decode, encode } from '../../shared/protocol/codec.js';
import { PROTOCOL, type ToAgent } from '../../shared/protocol/messages.js';
import { messageOf } from '../../shared/util/errors.js';
import { isRecord } from '../../shared/util/guards.js';
import type { Credentials } from '../agents/admission.js';
import type { AgentLink, AgentSlot } from '../agents/roster.js';
import type { Coordinator } from '../coordinator.js';

/** Time is counted in the server's ticks of a second, so that a busy or suspended coordinator blames nobody. */
const TICKS_TO_SAY_HELLO = 5;
/** Pinging only the quiet spares hundreds of agents a wake-up each second. */
const TICKS_BEFORE_PING = 2;
const SILENT_TICKS_ALLOWED = 7;
const TICKS_TO_CLOSE = 2;
const LARGEST_HELLO = 4096;
const LONGEST_NAME = 64;
const PING_HEAD_BYTES = 6;

export interface ListenerHooks {
  token: string;
  coordinator: Coordinator;
  onJoin?(name: string): void;
  onLeave?(name: string, reason: string): void;
  /** Ends an agent's process if it is the run's own, which costs less than waking it to say goodbye. */
  dismiss?(name: string): boolean | undefined;
  /** A connection was turned away before it had a slot. */
  onRefusal?(address: string, reason: string): void;
}

function isToken(given: unknown, token: string): boolean {
  const hash = (text: string): Buffer => createHash('sha256').update(text).digest();
  return typeof given === 'string' && timingSafeEqual(hash(given), hash(token));
}

/** One WebSocket at the coordinator: it lets the agent in, passes its messages on, and notices when it is gone. */
export class AgentSocket implements AgentLink {
  private slot: AgentSlot | undefined;
  private isClosing = false;
  private ticks = 0;
  private bytesHeard: number;
  private pingBytes = 0;
  private readonly address: string;

  constructor(
    private readonly webSocket: WebSocket,
    private readonly socket: Socket,
    private readonly hooks: ListenerHooks,
  ) {
    this.address = `${socket.remoteAddress}:${socket.remotePort}`;
    const handshakeBytes = (this.bytesHeard = socket.bytesRead);
    const limitStrangers = (): void => {
      if (this.slot) socket.off('data', limitStrangers);
      else if (socket.bytesRead - handshakeBytes <= LARGEST_HELLO) return;
      else if (this.isClosing) webSocket.terminate();
      else this.refuse(`it sent over ${LARGEST_HELLO} bytes before its hello`);
    };
    socket.on('data', limitStrangers);
    webSocket.on('message', (bytes: Buffer, isBinary) => this.hear(bytes, isBinary));
    webSocket.on('ping', (data) => {
      this.pingBytes += PING_HEAD_BYTES + data.length;
      if (webSocket.bufferedAmount === 0) webSocket.pong(data);
    });
    webSocket.on('error', (error) => this.refuse(`it broke the WebSocket protocol (${error.message})`));
    webSocket.on('close', () => this.slot && hooks.coordinator.leave(this.slot, 'its connection closed'));
  }

  send(message: ToAgent): void {
    if (message.type === 'end' && this.slot && this.hooks.dismiss?.(this.slot.name)) return;
    this.webSocket.send(encode(message));
  }

  close(reason: string): void {
    if (this.isClosing) return;
    this.isClosing = true;
    this.ticks = 0;
    this.webSocket.close();
    if (this.slot) this.hooks.onLeave?.(this.slot.name, reason);
  }

  tick(): void {
    const { webSocket, socket } = this;
    // Its own pings are no sign of life: a library may go on sending them for an agent that has stopped reading.
    const bytes = socket.bytesRead - this.pingBytes;
    this.ticks = this.slot && !this.isClosing && bytes > this.bytesHeard ? 0 : this.ticks + 1;
    this.bytesHeard = Math.max(this.bytesHeard, bytes);
    if (this.isClosing) {
      if (this.ticks >= TICKS_TO_CLOSE) webSocket.terminate();
    } else if (!this.slot) {
      if (this.ticks >= TICKS_TO_SAY_HELLO) this.refuse(`it sent no hello within ${TICKS_TO_SAY_HELLO} seconds`, true);
    } else if (this.ticks >= SILENT_TICKS_ALLOWED) {
      this.refuse(`it has been silent for ${SILENT_TICKS_ALLOWED} seconds`, true);
    } else if (this.ticks >= TICKS_BEFORE_PING && webSocket.bufferedAmount === 0) {
      webSocket.ping();
    }
  }

  private hear(bytes: Buffer, isBinary: boolean): void {
    if (this.isClosing) return;
    if (!isBinary) return this.refuse('it sent text, and messages are binary MessagePack');
    // An agent reads a question before it answers, so by then little can be waiting to go out to it.
    if (this.webSocket.bufferedAmount > LARGEST_HELLO) return this.refuse('it answers without reading');
    let message: unknown;
    try {
      message = decode(bytes);
    } catch (error) {
      return this.refuse(`its message is junk: ${messageOf(error)}`);
    }
    if (this.slot) this.hooks.coordinator.receive(this.slot, message);
    else this.greet(message);
  }

  private greet(hello: unknown): void {
    if (!isRecord(hello) || hello.type !== 'hello') return this.refuse('its first message is not a hello');
    if (hello.protocol !== PROTOCOL) {
      const spoken = typeof hello.protocol === 'number' ? `protocol version ${hello.protocol}` : 'no protocol version';
      return this.refuse(`it gave ${spoken}, and this coordinator speaks version ${PROTOCOL}`);
    }
    if (!isToken(hello.token, this.hooks.token))
      return this.refuse("its token is wrong (set GND_TOKEN to the coordinator's)");
    const name = typeof hello.name === 'string' && hello.name ? hello.name.slice(0, LONGEST_NAME) : this.address;
    const agent: Credentials = {
      name,
      engine: typeof hello.engine === 'number' ? hello.engine : undefined,
      features: Array.isArray(hello.features) ? hello.features.map(String) : [],
      modules: [hello.modules, hello.sharingHash].flat().filter((hash) => typeof hash === 'string'),
    };
    const objection = this.hooks.coordinator.objectionTo(agent);
    if (objection) return this.refuse(objection);
    this.hooks.onJoin?.(name);
    this.slot = this.hooks.coordinator.join(this, agent);
  }

  private refuse(reason: string, retry = false): void {
    if (this.isClosing) return;
    this.send({ type: 'refused', reason, retry });
    if (this.slot) this.hooks.coordinator.leave(this.slot, reason);
    else this.hooks.onRefusal?.(this.address, reason);
    this.close(reason);
  }
}
