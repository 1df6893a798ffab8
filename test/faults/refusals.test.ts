import { on, once } from 'node:events';
import { connect } from 'node:net';
import { expect } from 'chai';
import { WebSocket } from 'ws';
import { Agent } from '../../agent/agent.js';
import { AGENT_FILE } from '../../agent/built-files.js';
import { playOverSocket } from '../../agent/process/connection.js';
import { decode, encode } from '../../shared/protocol/codec.js';
import { PROTOCOL } from '../../shared/protocol/messages.js';
import { ENGINE } from '../../shared/version.js';
import { run } from '../../study/play/run.js';
import { remoteTransport } from '../../study/play/transport/remote-agents.js';
import { until } from '../support/cli.js';
import { ROUTES, together, TOKEN } from './support.js';

const HELLO = { type: 'hello', protocol: PROTOCOL, token: TOKEN, name: 'rogue', engine: ENGINE };

/** A run that has one agent when `misbehave` is called, and gets the others once that has returned. */
function survives(misbehave, note, agents = 2) {
  return async () => {
    const notes = [];
    const onNote = (text) => notes.push(text);
    let url;
    const onListening = (host, port) => (url = `ws://${host}:${port}`);
    const transport = remoteTransport({ host: '127.0.0.1', port: 0, agents, token: TOKEN, onListening, onNote });
    const abandon = new AbortController();
    const result = run(ROUTES.scenario, { onNote, signal: abandon.signal }, { transport });
    const join = () => playOverSocket({ url, token: TOKEN, name: 'honest', agentFile: AGENT_FILE, modules: [] });
    try {
      await until(() => url);
      const first = join();
      await until(() => notes.length > 0);
      await misbehave(url, notes);
      for (let joined = 1; joined < agents; joined++) void join();
      expect(await result).to.include({ digest: ROUTES.digest, stop: 'converged' });
      expect(await first).to.deep.equal({ how: 'finished' });
      if (note) expect(notes.join('\n')).to.match(note);
    } finally {
      abandon.abort();
    }
  };
}

async function open(url) {
  const socket = new WebSocket(url);
  await once(socket, 'open');
  return socket.on('error', () => undefined);
}

/** Hears the coordinator out until it closes the connection, and gives its last message. */
async function converse(socket, onMessage) {
  let message;
  for await (const [bytes] of on(socket, 'message', { close: ['close'] })) {
    message = decode(bytes);
    onMessage?.(message);
  }
  return message;
}

const stranger = (opening, reason) =>
  survives(async (url) => {
    const socket = await open(url);
    if (opening) socket.send(opening);
    expect((await converse(socket)).reason).to.match(reason);
  }, reason);

/** Plays honestly until it has a move after step 20. What `spoil` makes of that answer is sent in its place. */
const rogue = (spoil, reason) =>
  survives(
    async (url) => {
      const socket = await open(url);
      socket.send(encode(HELLO));
      let agent, players;
      await converse(socket, (message) => {
        if (message.type === 'setup') agent = new Agent(message);
        if (message.type !== 'ask') return;
        players = message.players ?? players;
        const answer = decode(encode(agent.answer(message)));
        const move = answer.moves?.at(-1);
        const spoiled = move?.step > 20 && spoil({ answer, move, players });
        socket.send(Buffer.isBuffer(spoiled) ? spoiled : encode(answer));
      });
    },
    new RegExp(`Lost the agent "rogue": .*${reason}.* Its 100 players passed to the others`),
  );

const deaf = (chatter, reason) =>
  survives(async (url, notes) => {
    const socket = await open(url);
    socket.send(encode(HELLO));
    socket.pause();
    const timer = setInterval(() => chatter(socket), 20);
    await until(() => notes.some((note) => note.startsWith('Lost'))).finally(() => clearInterval(timer));
    socket.terminate();
  }, reason);

const arraysThatClaimTooMuch = Buffer.from('dd01ffffff'.repeat(800), 'hex');

describe('a run finishes with the same digest after it turns away', () => {
  together({
    'a wrong token': stranger(encode({ ...HELLO, token: `${TOKEN}x` }), /token is wrong/),
    'a missing token': stranger(encode({ ...HELLO, token: null }), /token is wrong/),
    'another protocol version': stranger(encode({ ...HELLO, protocol: 99 }), /version 99, .* speaks version 1/),
    'an answer before a hello': stranger(encode({ type: 'turns', through: 1, moves: [] }), /not a hello/),
    'junk for a hello': stranger(Buffer.from([0xc1, 1, 2]), /junk/),
    'arrays that claim to be huge': stranger(arraysThatClaimTooMuch, /junk/),
    text: stranger(JSON.stringify(HELLO), /sent text/),
    'an oversized hello': stranger(Buffer.alloc(100_000), /over 4096 bytes/),
    'a WebSocket that says nothing': stranger(undefined, /no hello within 5 seconds/),
    'a TCP connection that says nothing': survives((url) =>
      once(connect(new URL(url).port, '127.0.0.1').resume(), 'close'),
    ),
    "a browser's page": survives(async (url) => {
      const [error] = await once(new WebSocket(url, { origin: 'https://example.org' }), 'error');
      expect(error.message).to.include('403');
    }, /a page in a browser/),

    'an answer to no question': survives(
      async (url) => {
        const socket = await open(url);
        for (const message of [HELLO, { type: 'responses', responses: [] }]) socket.send(encode(message));
        expect(await converse(socket)).to.include({ type: 'refused', retry: false });
      },
      /"rogue": it spoke out of turn/,
      3,
    ),
    'junk in play': rogue(() => Buffer.from('\xc1junk', 'latin1'), 'junk'),
    'an oversized frame': rogue(() => Buffer.alloc(3_000_000), 'Max payload size exceeded'),
    'a gain that is no number': rogue(({ move }) => (move.gain = NaN), 'not a well-formed'),
    'a move with no gain': rogue(({ move }) => (move.gain = 0), 'no gain'),
    "a move for another's player": rogue(
      ({ move, players }) => (move.player = players.includes(0) ? 199 : 0),
      'not one of its own',
    ),
    'a move out of turn': rogue(
      ({ move, players }) => (move.player = players.find((other) => other !== move.player)),
      'out of turn',
    ),
    'a move that does not serve its request': rogue(({ move }) => move.reply.pop(), 'does not serve'),
    'a move to a resource that does not exist': rogue(({ move }) => move.reply.push(1e6), 'does not serve'),
    'an answer for steps far ahead': rogue(({ answer }) => (answer.through = 1e9), 'answered through step'),

    'a peer that stops reading': deaf(() => undefined, /"rogue": it has been silent/),
    'a peer that stops reading and goes on pinging': deaf(
      (socket) => socket.ping(Buffer.alloc(125)),
      /"rogue": it has been silent/,
    ),
  });
});
