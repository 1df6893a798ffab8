// Plays a transcript on the real coordinator and agents. A line at the margin is something that happens, and the lines
// indented under it are all that follows: messages to (<-) and from (->) an agent, entries of the trace, and notes.
// A question is shown when its agent reads it. How far it advises to look ahead is no promise, so that is left out.
import { expect } from 'chai';
import { Agent } from '../../agent/agent.js';
import { Coordinator } from '../../coordinator/coordinator.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { compileGame } from '../../shared/game/game.js';
import { decode, encode } from '../../shared/protocol/codec.js';
import { ENGINE } from '../../shared/version.js';
import { run } from '../../study/play/run.js';

const overWire = (message) => decode(encode(message));

const EVENTS = [
  [/^(\w+) says hello(?: with (.+))?$/, (session, name, features) => session.hello(name, features?.split(', '))],
  [/^(\w+) answers(?: through step (\d+))?$/, (session, name, step) => session.answer(name, step && Number(step))],
  [/^(\w+) hangs up$/, (session, name) => session.hangUp(name)],
  [/^(\d+) seconds? pass(?:es)?$/, (session, seconds) => session.wait(Number(seconds))],
  [/^play goes on$/, (session) => session.playOn()],
];

class Session {
  lines = [];
  peers = new Map();
  seconds = 0;
  showsQuestions = true;

  constructor(header, { agents, turnTimeout }) {
    this.game = compileGame(JSON.parse(header.scenario));
    this.coordinator = new Coordinator({
      record: new RunRecord(header, this.game),
      agents,
      processes: agents,
      turnTimeout,
      clock: () => this.seconds,
      observer: {
        onEntry: (entry) => this.say(`trace: ${this.entryText(entry)}`),
        onNote: (note) => this.say(`note: ${note}`),
      },
      onDone: (failure) => failure && this.say(`failure: ${failure.error.message}`),
    });
    this.coordinator.start();
  }

  happen(event) {
    this.lines.push(event);
    const [pattern, act] = EVENTS.find(([one]) => one.test(event));
    act(this, ...pattern.exec(event).slice(1));
  }

  say(text) {
    this.lines.push(`  ${text}`);
  }

  hello(name, features) {
    const credentials = { name, engine: ENGINE, features };
    const objection = this.coordinator.objectionTo(credentials);
    if (objection) return this.say(`${name} is turned away: ${objection}`);
    const peer = { name, asks: [] };
    this.peers.set(name, peer);
    const link = { send: (message) => this.deliver(peer, overWire(message)), close: () => this.peers.delete(name) };
    peer.slot = this.coordinator.join(link, credentials);
  }

  deliver(peer, message) {
    if (message.type === 'ask') return expect(peer.asks.push(message), 'open questions').to.equal(1);
    if (message.type === 'setup') peer.agent = new Agent(message, { now: () => 0 });
    const detail = message.type === 'refused' ? `${message.retry ? ', but may retry' : ''}: ${message.reason}` : '';
    this.say(`${peer.name} <- ${message.type}${detail}`);
  }

  answer(name, through) {
    const { agent, asks, slot } = this.peers.get(name);
    const ask = asks.pop();
    if (!ask) return this.say(`${name} has no question`);
    const answer = overWire(agent.answer({ ...ask, question: { ...ask.question, ...(through && { through }) } }));
    if (this.showsQuestions) {
      this.say(`${name} <- ask: ${this.askText(ask)}`);
      this.say(`${name} -> ${answer.type}: ${this.answerText(answer, ask.question)}`);
    }
    this.coordinator.receive(slot, answer);
  }

  hangUp(name) {
    this.coordinator.leave(this.peers.get(name).slot, 'its connection closed');
  }

  wait(seconds) {
    for (const end = this.seconds + seconds; this.seconds < end; this.coordinator.tick()) this.seconds++;
  }

  /** Answers every question, and shows none. */
  playOn() {
    this.showsQuestions = false;
    for (let peer; (peer = [...this.peers.values()].find(({ asks }) => asks.length > 0));) this.answer(peer.name);
  }

  askText({ players, snapshot, moves, question }) {
    return [
      players && `play for ${this.playersText(players)}`,
      snapshot && `the profile is ${snapshot.map((reply) => this.replyText(reply)).join(' ')}`,
      moves.length > 0 && `hear that ${this.movesText(moves)}`,
      question.kind === 'turns' ? 'take your turns' : `${question.kind} for ${this.playersText(question.players)}`,
    ]
      .filter(Boolean)
      .join('; ');
  }

  answerText({ moves, responses }, { players }) {
    if (moves) return this.movesText(moves) || 'no move';
    const responseText = ({ reply }, place) =>
      `${this.playersText([players[place]])} ${reply ? `would go to ${this.replyText(reply)}` : 'stays'}`;
    return responses.map(responseText).join(', ') || 'none';
  }

  entryText({ type, moves, stop, agents }) {
    if (type === 'moves') return this.movesText(moves);
    if (type !== 'end') return type;
    const accounts = agents.map(({ name, lostAt }) => (lostAt === null ? name : `${name} (lost)`));
    return `${stop}, with ${accounts.join(', ')}`;
  }

  movesText(moves) {
    const moveText = ({ step, player, reply }) =>
      `${this.playersText([player])} goes to ${this.replyText(reply)} at step ${step}`;
    return moves.map(moveText).join(', ');
  }

  playersText(players) {
    return players.map((player) => this.game.players[player].id).join(', ') || 'nobody';
  }

  replyText(reply) {
    return reply.map((resource) => this.game.resourceIds[resource]).join('+');
  }
}

/** Declares a test. `agents` is how many play waits for; the other options are a run's. */
export function transcript(title, scenario, { agents, turnTimeout, ...options }, text) {
  it(title, async () => {
    let header;
    await run(scenario, { ...options, agents: 0 }, { observer: { onHeader: (given) => (header = given) } });
    const lines = text.split('\n').filter((line) => !/^\s*(#|$)/.test(line));
    const expected = lines.map((line) => line.slice(lines[0].search(/\S/)));
    const session = new Session(header, { agents, turnTimeout });
    for (const line of expected) if (!line.startsWith(' ')) session.happen(line);
    expect(session.lines.join('\n')).to.equal(expected.join('\n'));
  });
}
