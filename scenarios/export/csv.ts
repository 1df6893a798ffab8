import { resourcesOf, type Scenario, type ScenarioEdge } from '../../shared/game/scenario.js';
import { csvLine } from '../../shared/util/csv.js';
import type { Usage } from './usage.js';

/** A row for each resource. Only an edge has a source and a target. */
export function usageAsCsv(scenario: Scenario, usage: readonly Usage[]): string {
  const rows = resourcesOf(scenario).map(({ id, source, target }: Partial<ScenarioEdge>, at) => {
    const { users, load, cost } = usage[at];
    return [id, source, target, users, load, cost];
  });
  return [['id', 'source', 'target', 'users', 'load', 'cost'], ...rows].map(csvLine).join('');
}
