import { COST_OPTIONS } from '../../../scenarios/cost-options.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import type { GameName, Params } from '../../../shared/results/comparison.js';
import { formatNumber } from '../../../shared/util/numbers.js';
import { flagOf, pickOptions } from '../../../shared/util/option-table.js';
import { quote, type OnNote } from '../../../shared/util/text.js';

/** Sees the scenarios of one source before their edits, and points out what would be misread in the table. */
export class GameNotes {
  /** The first instance's first scenario for each choice of the cost's own options, which may well move its sigma. */
  private readonly sigmas = new Map<string, { params: Params; sigma?: number }>();
  private hasSigmaMoved = false;
  private first?: { params: Params; instance: number | null; content: string };
  /** Undefined until there is a second instance. */
  private areInstancesAlike?: boolean;

  constructor(
    private readonly source: string,
    private readonly onNote: OnNote,
  ) {}

  see({ params, instance }: GameName, scenario: Scenario): void {
    this.first ??= { params, instance, content: instance === null ? '' : contentOf(scenario) };
    if (instance === this.first.instance) this.seeSigma(params, scenario.cost?.sigma);
    else if (params === this.first.params && this.areInstancesAlike !== false)
      this.areInstancesAlike = contentOf(scenario) === this.first.content;
  }

  end(): void {
    if (this.areInstancesAlike)
      this.onNote(
        `The instances of ${quote(this.source)} are all the same game. Only the runs' seeds can tell them apart.`,
      );
  }

  private seeSigma(params: Params, sigma: number | undefined): void {
    const costOptions = JSON.stringify(pickOptions(COST_OPTIONS, params));
    const other = this.sigmas.get(costOptions) ?? { params, sigma };
    this.sigmas.set(costOptions, other);
    if (this.hasSigmaMoved || sigma === undefined || other.sigma === undefined || sigma === other.sigma) return;
    this.hasSigmaMoved = true;
    const name = flagOf(Object.keys(params).find((key) => params[key] !== other.params[key]) ?? '');
    const change = `from ${formatNumber(other.sigma, 4)} to ${formatNumber(sigma, 4)} on ${quote(this.source)}`;
    this.onNote(
      `--vary ${name} also moves the default sigma, which follows the load: ${change}. To hold it still, give --sigma.`,
    );
  }
}

/** A generator's description names its seed, whether or not it draws anything. */
function contentOf(scenario: Scenario): string {
  return JSON.stringify({ ...scenario, description: undefined });
}
