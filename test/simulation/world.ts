// The real coordinator and agents, with the network, the clocks, the disk and every mishap drawn from one stream.
import assert from 'node:assert/strict';
import { Coordinator } from '../../coordinator/coordinator.js';
import { RunRecord } from '../../coordinator/state/run-record.js';
import { EntryChecker } from '../../coordinator/trace/entries.js';
import { randomIndex } from '../../shared/numeric/random.js';
import { decode, encode } from '../../shared/protocol/codec.js';
import { LISTED } from '../../shared/run/features.js';
import { ENGINE } from '../../shared/version.js';
import { beginNextPhase } from '../../study/play/phases/next.js';
import { pick } from './plans.js';

const MOST_EVENTS = 1_000_000;
const CLOSED = Symbol('the coordinator notices that the connection is gone');
const CRASH = 'a simulated crash';

/** Rebuilds each phase's record from encoded entries, with the checks that `gnd resume` makes. */
export function phasesOf({ header, game, modules, trace }) {
  const reading = (record) => ({ record, checker: new EntryChecker(record), entries: [] });
  const phases = [reading(new RunRecord(header, game, modules))];
  for (const entry of trace.map(decode)) {
    if (phases.at(-1).record.ending) phases.push(reading(beginNextPhase(phases.at(-1).record)));
    const { record, checker, entries } = phases.at(-1);
    record.apply(checker.check(entry));
    entries.push(entry);
  }
  return phases;
}

/** One agent and its two queues of bytes. Each keeps its order, as TCP does, and has its own speed. */
class Connection {
  down = [];
  up = [];
  isCut = false;
  liesNext = false;
  hasLied = false;

  constructor(world) {
    this.world = world;
    this.speed = pick(world.random, [1, 1, 0.3, 0.03]);
    // Milliseconds per look at the clock: from answers that hold everything to answers that hold one response.
    const tick = pick(world.random, [0, 0, 10, 120]);
    let now = 0;
    this.clock = () => (now += tick * world.random());
  }

  send(message) {
    if (message.type === 'refused') assert(this.hasLied, `an honest agent was refused: ${message.reason}`);
    const toldOf = message.moves?.at(-1)?.step ?? 0;
    assert(toldOf <= this.world.writtenThrough, 'an agent was told of a move that is not in the trace');
    if (!this.isCut) this.down.push(encode(message));
  }

  close() {
    this.world.connections = this.world.connections.filter((other) => other !== this);
  }

  /** What is on its way up may still arrive. */
  cut(lastWords) {
    if (this.isCut) return;
    this.isCut = true;
    this.down = [];
    if (lastWords) this.up.push(encode(lastWords));
    else if (this.world.random() < 0.5) this.up = [];
    this.up.push(CLOSED);
  }

  deliver() {
    const { coordinator, Agent, modules } = this.world;
    if (this.down.length > 0) {
      const message = decode(this.down.shift());
      if (message.type === 'setup') this.agent = new Agent(message, { modules, now: this.clock });
      if (message.type === 'ask') this.up.push(encode(this.agent.answer(message)));
    } else if (this.up[0] === CLOSED) {
      coordinator.leave(this.slot, 'its connection closed');
    } else {
      coordinator.receive(this.slot, this.spoil(decode(this.up.shift())));
    }
  }

  /** Only the last reply is bad, so a coordinator that acts before it has checked everything is caught. */
  spoil(answer) {
    const last = this.liesNext && (answer.moves ?? answer.responses)?.findLast(({ reply }) => reply);
    if (!last) return answer;
    last.reply = [1e6];
    this.hasLied = true;
    this.cut();
    return answer;
  }
}

const MISHAPS = {
  'late join': (world) => world.join(),
  'dropped connection': (world) => world.anyone()?.cut(),
  'agent crash': (world) => world.anyone()?.cut({ type: 'error', message: CRASH }),
  'bad reply': (world) => Object.assign(world.anyone() ?? {}, { liesNext: true }),
  'all agents lost': (world) => world.connections.forEach((connection) => connection.cut()),
  interruption: (world) => world.coordinator.interrupt(),
  'coordinator crash': (world) => world.restart(),
  'power cut': (world) => {
    world.trace.length = randomIndex(world.random, world.trace.length + 1);
    world.restart();
  },
};
export const MISHAP_NAMES = Object.keys(MISHAPS);

export class World {
  trace = [];
  mishaps = [];

  constructor({ header, game, modules, Agent, random }) {
    Object.assign(this, { header, game, modules, Agent, random });
  }

  get record() {
    return this.coordinator.record;
  }

  /** Plays until the trace has its last ending, and gives the last coordinator's record. */
  play() {
    const { random } = this;
    const rate = pick(random, this.header.options.maxSteps > 200 ? [0.001, 0.003, 0.02, 0.1] : [0.02, 0.1, 0.3]);
    const kinds = MISHAP_NAMES.filter(() => random() < 0.6);
    let budget = kinds.length > 0 ? pick(random, [3, 10, 30]) : 0;
    this.restart();
    for (let events = 0; !this.record.isOver; events++) {
      assert(events < MOST_EVENTS, 'play goes on for ever');
      if (this.isDown) {
        this.restart();
      } else if (budget > 0 && random() < rate) {
        budget--;
        this.mishaps.push(pick(random, kinds));
        MISHAPS[this.mishaps.at(-1)](this);
      } else {
        this.deliverOne();
      }
    }
    return this.record;
  }

  restart() {
    const { trace } = this;
    const { record } = phasesOf(this).at(-1);
    this.writtenThrough = record.state?.lastMoveStep ?? record.header.fork?.step ?? 0;
    this.connections = [];
    this.isDown = false;
    this.agents = 1 + randomIndex(this.random, 5);
    const onEntry = (entry) => {
      trace.push(encode(entry));
      this.writtenThrough = entry.moves?.at(-1)?.step ?? this.writtenThrough;
    };
    const onDone = (failure) => {
      // Too many crashes end a run, and leave it to be resumed.
      if (failure && !failure.error.message.endsWith(CRASH)) throw failure.error;
      this.isDown = true;
    };
    const { agents } = this;
    const plan = { record, beginNextPhase, agents, processes: agents, clock: () => 0, observer: { onEntry }, onDone };
    this.coordinator = new Coordinator(plan);
    this.mostJoined = 0;
    this.coordinator.start();
  }

  join() {
    const connection = new Connection(this);
    this.connections.push(connection);
    this.mostJoined = Math.max(this.mostJoined, this.connections.length);
    connection.slot = this.coordinator.join(connection, {
      name: 'simulated',
      engine: ENGINE,
      features: this.record.features.includes(LISTED) || this.random() < 0.8 ? [LISTED] : [],
    });
  }

  anyone() {
    return pick(this.random, this.connections);
  }

  deliverOne() {
    const busy = this.connections.filter(({ down, up }) => down.length + up.length > 0);
    if (busy.length === 0) {
      const waitsForAgents = this.connections.length === 0 || this.mostJoined < this.agents;
      assert(waitsForAgents, 'play is stuck: it has agents, and asks them nothing');
      return this.join();
    }
    let lot = this.random() * busy.reduce((sum, { speed }) => sum + speed, 0);
    (busy.find(({ speed }) => (lot -= speed) < 0) ?? busy[0]).deliver();
  }
}
