// An agent: a question in, an answer out. response/ decides what a player does, with oracles/ to find its cheap replies
// and landmarks/ to spare searches. host.ts and process/ connect it to a coordinator, and plugins/ loads users' modules.
import { compileGame, type Game } from '../shared/game/game.js';
import { Profile } from '../shared/game/profile.js';
import { sameReply } from '../shared/game/request.js';
import type { Scenario } from '../shared/game/scenario.js';
import {
  LONGEST_ANSWER,
  type Answer,
  type Ask,
  type Decision,
  type ListedQuestion,
  type PollAnswer,
  type PollQuestion,
  type Response,
  type Setup,
  type TurnsAnswer,
  type TurnsQuestion,
} from '../shared/protocol/messages.js';
import { History, type Move } from '../shared/run/history.js';
import { modulesFor, type UserModule } from '../shared/run/modules.js';
import { withDefaults, type Options } from '../shared/run/options.js';
import { Pricing } from '../shared/run/pricing.js';
import { Delays } from '../shared/run/schedule.js';
import { temperatureAt } from '../shared/run/turn.js';
import { strategyOf } from '../shared/strategies/index.js';
import type { StrategyModule } from '../shared/strategies/strategy.js';
import { IndexSet } from '../shared/util/index-set.js';
import { Oracles } from './oracles/index.js';
import { FirstReplies } from './response/first-replies.js';
import { FplLearner } from './response/fpl-learner.js';
import { Responder } from './response/responder.js';
import { Strategist } from './response/strategist.js';

/** An answer goes out unfinished after this long, or this many resources and characters of memory, so that the agent keeps in touch. */
const SLICE_MS = 50;
const SLICE_SIZE = 150_000;
/** Reading the clock takes a good part of a quick turn. */
const QUICK_TURNS_PER_READING = 8;

interface AgentConfig {
  /** The setup's scenario, if this thread has compiled it already. */
  game?: Game;
  /** All that it was given. The setup tells which of them the run has. */
  modules?: readonly UserModule[];
  now?: () => number;
}

/** The agent's side of the protocol. The wall clock decides only how much one answer holds. */
export class Agent {
  private readonly game: Game;
  private readonly options: Options;
  private readonly pricing: Pricing;
  private readonly firstStep: number;
  private readonly now: () => number;
  private readonly turnsPerReading: number;
  private readonly oracles: Oracles;
  private readonly delays: Delays;
  private readonly strategy: StrategyModule | undefined;
  private players: readonly number[] = [];
  private readonly isOwn: IndexSet;
  private knownResponder: Responder | undefined;
  private plainResponder: Responder | undefined;
  private strategist: Strategist | undefined;
  private firstReplies: FirstReplies | undefined;
  private learner: FplLearner | undefined;
  /** The moves of the last answer, which the history holds though the coordinator has yet to commit them. */
  private tentative: Move[] = [];
  /** The players who have passed since the last of those. */
  private readonly passed: IndexSet;
  private answeredAt = -Infinity;
  /** The least time so far from an answer to the next question, in milliseconds. */
  private roundTrip = Infinity;

  constructor(setup: Setup, { game, modules = [], now = () => performance.now() }: AgentConfig = {}) {
    const { scenario, options, firstStep = 0 } = setup;
    this.game = game ?? compileGame(JSON.parse(scenario) as Scenario);
    this.options = withDefaults(options);
    const { sharing, strategy } = modulesFor({ ...setup, options: this.options }, modules);
    this.pricing = new Pricing(this.game, this.options, sharing?.exports);
    this.firstStep = firstStep;
    this.now = now;
    this.turnsPerReading = setup.slowTurns ? 1 : QUICK_TURNS_PER_READING;
    this.oracles = new Oracles(this.game.network);
    this.delays = new Delays(this.options, this.game.players.length);
    this.isOwn = new IndexSet(this.game.players.length);
    this.passed = new IndexSet(this.game.players.length);
    this.strategy = strategyOf(this.options.strategy, strategy?.exports);
  }

  answer({ players, snapshot, moves, step, earliestSeen, question }: Ask): Answer {
    this.roundTrip = Math.min(this.roundTrip, this.now() - this.answeredAt);
    if (players) {
      this.players = players;
      this.isOwn.clear();
      for (const player of players) this.isOwn.add(player);
    }
    if (snapshot) {
      this.knownResponder = new Responder(new History(new Profile(this.game, snapshot)), this.oracles, this.pricing);
      this.learner = this.firstReplies = this.plainResponder = undefined;
      this.strategist = this.strategy && new Strategist(this.strategy, this.knownResponder, this.options);
      this.tentative = [];
    }
    if (this.knownResponder) this.hear(moves, earliestSeen ?? this.delays.earliestSeenAt(step + 1));
    const answer =
      question.kind === 'turns'
        ? this.playTurns(question)
        : question.kind === 'listed'
          ? this.takeListedTurns(question)
          : this.poll(question, step);
    this.answeredAt = this.now();
    return answer;
  }

  private get responder(): Responder {
    if (!this.knownResponder) throw new Error('the coordinator asked for a response before it sent a profile');
    return this.knownResponder;
  }

  private hear(moves: readonly Move[], earliestSeen: number): void {
    const { history } = this.responder;
    const { tentative } = this;
    let confirmed = 0;
    while (confirmed < Math.min(tentative.length, moves.length) && sameMove(tentative[confirmed], moves[confirmed]))
      confirmed++;
    history.truncate(history.length - tentative.length + confirmed);
    for (let index = confirmed; index < moves.length; index++) history.append(moves[index]);
    this.tentative = [];
    // It keeps the moves that its profile has yet to pass, so a learner loses no round that it has not summed.
    history.forget(earliestSeen, 0);
  }

  /** Plays its own turns on the guess that no other agent moves. The coordinator uses as much as that holds for. */
  private playTurns({ from, through }: TurnsQuestion): TurnsAnswer {
    const { options, responder, delays, tentative, passed } = this;
    const order = delays.playerAt;
    if (!order) throw new Error(`the rule ${options.rule} has no turns`);
    const last = Math.min(from + LONGEST_ANSWER - 1, options.maxSteps ?? Infinity);
    const isFull = this.slice();
    // Guessing is worth only the round trips that it may save. With slow responses it would hold up play.
    const guessUntil = this.now() + (this.roundTrip * (through - from + 1)) / 2;
    let [step, horizon, responded, isGuessing] = [from, through, false, false];
    // Once all of its players have passed, they go on doing so until they hear of a move.
    passed.clear();
    for (let full = false; step <= last && !full && passed.size < this.isOwn.size; step++) {
      const player = order(step);
      if (!this.isOwn.has(player)) {
        if (step > horizon) break;
        isGuessing ||= responded;
        continue;
      }
      if (isGuessing && (step > through || this.now() > guessUntil)) break;
      const decision = responder.decide(player, step, delays.seenAt(step, player));
      full = isFull(decision);
      responded = true;
      if (!decision.reply) {
        if (temperatureAt(step, options) === 0) passed.add(player);
        continue;
      }
      passed.clear();
      const move = { step, player, gain: decision.gain, reply: decision.reply };
      tentative.push(move);
      responder.history.append(move);
      // The others must hear of this move before they can go beyond its delay.
      horizon = Math.min(horizon, delays.unawareThrough(step));
    }
    return { type: 'turns', through: step - 1, moves: [...tentative] };
  }

  /** Nothing of these turns outlasts the answer: the next question tells how the players stand. */
  private takeListedTurns({ players, steps, seen, times, own = [], untilMove }: ListedQuestion): PollAnswer<Decision> {
    const { responder, strategist } = this;
    const standing = new Map(own.map((one) => [one.player, one]));
    const responses: Decision[] = [];
    const isFull = this.slice();
    // A turn that sees a move of this answer would not be on the profile that the agent holds.
    for (let [index, firstMove] = [0, Infinity]; index < players.length && seen[index] < firstMove; index++) {
      const [player, step] = [players[index], steps[index]];
      const { reply: current = responder.history.latest[player], memory = 'null' } = standing.get(player) ?? {};
      const decision = this.pricing.followsStrategy(player)
        ? (strategist as Strategist).decide({
            player,
            step,
            seen: seen[index],
            time: times?.[index] ?? null,
            current,
            memory,
          })
        : responder.decide(player, step, seen[index], current);
      responses.push(decision);
      if (decision.reply || decision.memory)
        standing.set(player, { player, reply: decision.reply ?? current, memory: decision.memory ?? memory });
      if (decision.reply) firstMove = Math.min(firstMove, step);
      if (isFull(decision) || decision.fault || (untilMove && decision.reply)) break;
    }
    return { type: 'responses', responses };
  }

  private poll(question: PollQuestion, step: number): PollAnswer {
    const responses: Response[] = [];
    const isFull = this.slice();
    for (const player of question.players) {
      const response = this.responseOf(player, question, step);
      responses.push(response);
      if (isFull(response) || (question.kind === 'respond' && question.untilMove && response.reply)) break;
    }
    return { type: 'responses', responses };
  }

  private responseOf(player: number, question: PollQuestion, step: number): Response {
    if (question.kind === 'alone')
      return {
        pays: 0,
        gain: 0,
        reply: (this.firstReplies ??= new FirstReplies(this.game, this.oracles, this.pricing)).of(player),
      };
    if (question.kind === 'respond') {
      const { seen, turn, plain } = question;
      if (turn !== undefined) return this.responder.takeTurn(player, turn, this.delays.seenAt(turn, player));
      return (plain ? (this.plainResponder ??= this.responder.withPlainOracles()) : this.responder).respond(
        player,
        seen,
      );
    }
    this.learner ??= new FplLearner(this.responder, this.oracles, this.options, this.players, this.firstStep);
    return question.kind === 'learn' ? this.learner.choose(player, step) : this.learner.hindsight(player, step);
  }

  /** Counts responses into an answer, and tells when it is time to send it. */
  private slice(): (response: Decision) => boolean {
    const deadline = this.now() + SLICE_MS;
    let [size, turns] = [0, 0];
    return ({ reply, memory }) =>
      (size += (reply?.length ?? 0) + (memory?.length ?? 0)) > SLICE_SIZE ||
      (++turns % this.turnsPerReading === 0 && this.now() > deadline);
  }
}

function sameMove(one: Move, other: Move): boolean {
  return one.step === other.step && one.player === other.player && sameReply(one.reply, other.reply);
}
