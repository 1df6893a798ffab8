import { Oracles } from '../../../agent/oracles/index.js';
import { replyAlone } from '../../../agent/response/responder.js';
import { resolveOptions } from '../../../coordinator/options.js';
import { RunRecord } from '../../../coordinator/state/run-record.js';
import type { Game } from '../../../shared/game/game.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import { hashesIn, hashIn } from '../../../shared/run/modules.js';
import type { Options } from '../../../shared/run/options.js';
import { Pricing } from '../../../shared/run/pricing.js';
import type { Point } from '../../../shared/run/schedule.js';
import type { Header, PhasePlan, Setting } from '../../../shared/run/trace-entries.js';
import { temperatureAt } from '../../../shared/run/turn.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { omitOptions } from '../../../shared/util/option-table.js';
import { quote, type OnNote } from '../../../shared/util/text.js';
import { asPhase, compile, headerOf } from '../begin.js';
import { withProfile } from '../prepare/starts.js';
import { pastPhaseOf } from '../result.js';
import { planFork, pointAfter } from '../what-if/plan-fork.js';
import { patched } from './scenario-patch.js';

/**
 * The record of the phase after one that has ended. Every request in it has its `start`. The record given is only read,
 * so it may be forked again, by any plan that cuts it where its own does.
 */
export function beginNextPhase(record: RunRecord, onNote?: OnNote, plan = record.header.plan as PhasePlan): RunRecord {
  const { phase } = record.header as Required<Header>;
  const planned = plan.phases[phase.index];
  const { name, at, atTime, edits, patch, improving } = planned;
  const point = pointAfter(record, planned);
  if ((at ?? Infinity) < point.step || (atTime ?? Infinity) < (point.time ?? 0)) {
    const where = at === undefined ? `${formatNumber(Number(atTime))} ms` : `step ${formatNumber(at)}`;
    onNote?.(
      `Play had passed ${where} already, so the phase ${quote(name)} begins at once, after step ${formatNumber(point.step)}.`,
    );
  }
  const strategyOf = (setting: Setting): string => hashIn(setting, 'strategy') ?? setting.options.strategy;
  const { scenario, game, options, fork } = planFork(record, point, {
    ...omitOptions(edits, ['alpha']),
    scenario: patched(JSON.parse(plan.scenario) as Scenario, patch),
    optionsFor: (own) => optionsFrom(point, planned.options, own),
    keepsStrategy: () => strategyOf(planned) === strategyOf(record.header),
  });
  const isCoolingNew = (['temperature', 'cool'] as const).some((one) => options[one] !== record.header.options[one]);
  if (isCoolingNew && options.temperature > 0 && temperatureAt(point.step + 1, options) === 0)
    onNote?.(
      `--cool ${options.cool} counts from step 0, and the phase ${quote(name)} begins after step ${formatNumber(point.step)}, so its temperature is 0.`,
    );

  const [oracles, pricing] = [new Oracles(game.network), new Pricing(game, options)];
  const replies = game.players.map(({ start }, player) => start ?? replyAlone(game, oracles, player, pricing));
  const started = compile(withProfile(scenario, game, replies));
  const setting = { options, ...hashesIn(planned), ...(improving !== undefined && { improving }) };
  const header = { ...headerOf(started, setting, fork), edits };
  const next = new RunRecord(asPhase(header, plan, phase.index + 1), started.game, record.loaded, record.lateAgents);
  next.pastPhases = [...record.pastPhases, pastPhaseOf(record, point)];
  return next;
}

/** A phase's limits count from its own beginning. Its options are checked again, since they may come from a file. */
function optionsFrom({ step, time }: Point, own: Options, game: Game): Options {
  const maxSteps = own.maxSteps === null ? null : step + own.maxSteps;
  const maxTime = own.maxTime === null ? null : (time ?? 0) + own.maxTime;
  return { ...resolveOptions({ ...own, maxSteps, maxTime }, game, step), maxSteps };
}
