// `--verify`. A run that its seed decides is played again beside its trace, in play-again.ts. Any other is checked move by
// move, in each-move.ts. ending.ts checks why it stopped.
import { rhoOf } from '../../../agent/oracles/index.js';
import type { RunRecord } from '../../../coordinator/state/run-record.js';
import { engineOf } from '../../../shared/run/engine.js';
import { AGENT_ROLES } from '../../../shared/run/modules.js';
import { isBuiltInRule, ruleTraits } from '../../../shared/run/rules.js';
import type { Entry } from '../../../shared/run/trace-entries.js';
import { BEST, strategyOf } from '../../../shared/strategies/index.js';
import { counted } from '../../../shared/util/numbers.js';
import { requireModules } from '../modules-again.js';
import { checkEachMove } from './each-move.js';
import { checkStop } from './ending.js';
import { playAgain } from './play-again.js';
import { verificationFailure, type RecordedRun } from './recorded-run.js';

/** Holds a trace to what the players would have done, phase by phase. */
export class Verifier {
  /** How many moves were verified, by what that has shown. */
  private readonly verified = new Map<string, number>();

  constructor(private readonly signal?: AbortSignal) {}

  get findings(): string[] {
    if (this.signal?.aborted) return ['Verification was interrupted, and proves nothing.'];
    return [...this.verified].map(([finding, moves]) => `Verified ${counted(moves, 'move')}${finding}`);
  }

  /** Rejects with a RunError at the first difference. The entries are gone through several times, and none is kept. */
  async check(record: RunRecord, entries: Iterable<Entry>): Promise<void> {
    const { state, game, header, isOfThisEngine } = record;
    if (!state) return;
    requireModules([header], record.loaded, AGENT_ROLES);
    if (isOfThisEngine && header.rho !== rhoOf(game) * header.options.oracleFactor)
      throw verificationFailure(0, "the trace's rho is not that of its scenario's oracles");
    if (
      header.improving !== undefined &&
      header.improving !== Boolean(strategyOf(header.options.strategy, record.modules.strategy?.exports)?.improving)
    )
      throw verificationFailure(0, 'the trace and the strategy differ on whether it is improving');
    const recorded: RecordedRun = { record, state, entries };
    const finding = await checkMoves(recorded, this.signal);
    if (!this.signal?.aborted) checkStop(recorded);
    this.verified.set(finding, (this.verified.get(finding) ?? 0) + state.moves);
  }
}

/** Checks as much as can be, and says what that is. */
async function checkMoves(recorded: RecordedRun, signal?: AbortSignal): Promise<string> {
  const { game, header, isOfThisEngine, foreignAgents } = recorded.record;
  const { engine, options } = header;
  if (!isOfThisEngine || foreignAgents.size > 0) {
    await checkEachMove(recorded, 'loosely', signal);
    const cause = isOfThisEngine
      ? 'Foreign agents took part'
      : `The trace is of engine version ${engine}, and this gnd-sim plays such a run under ${engineOf(game, options)}`;
    return ` for their turns and gains only. ${cause}, so there is no promise that each was this engine's response, that no turn was passed up, or that the seed gives this run again.`;
  }
  if (isBuiltInRule(options.rule) && ruleTraits(options.rule).reproducible) {
    await playAgain(recorded, signal);
    return ': every turn was worked out again, with the same outcome.';
  }
  await checkEachMove(recorded, 'exactly', signal);
  const unchecked = isBuiltInRule(options.rule)
    ? 'Who responded when was up to timing'
    : "Who was selected was up to the user's rule, which a trace never loads";
  const ofStrategy = options.strategy === BEST ? '' : ', or under the strategy gains what it says';
  return `: each is its player's response to what it had seen${ofStrategy}. ${unchecked}.`;
}
