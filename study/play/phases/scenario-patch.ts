// A phase may have another scenario, or other demands. A trace keeps only what differs from the plan's scenario.
import { checkScenario } from '../../../scenarios/check/index.js';
import type { Scenario, ScenarioRequest } from '../../../shared/game/scenario.js';
import { namesOf } from '../../../shared/util/option-table.js';

/** A field that the scenario lacks is null. A request that differs only by its weight is its place, and that weight. */
type Patch = { [Field in Exclude<keyof Scenario, 'requests'>]?: Scenario[Field] | null } & {
  requests?: (ScenarioRequest | [place: number, weight: number | null])[];
};

/** Gives the maker of patches to a scenario, as JSON. */
export function patcherOf(base: Scenario): (scenario: Scenario) => string {
  const withoutWeight = (request: ScenarioRequest): string => JSON.stringify({ ...request, weight: undefined });
  const places = new Map(base.requests.map((request, place) => [withoutWeight(request), place]));
  return (scenario) => {
    const changed = namesOf({ ...base, ...scenario }).filter(
      (field) => JSON.stringify(base[field]) !== JSON.stringify(scenario[field]),
    );
    const patch: Patch = Object.fromEntries(changed.map((field) => [field, scenario[field] ?? null]));
    patch.requests &&= scenario.requests.map((request) => {
      const place = places.get(withoutWeight(request));
      return place === undefined ? request : [place, request.weight ?? null];
    });
    return JSON.stringify(patch);
  };
}

export function patched(base: Scenario, text = '{}'): Scenario {
  const patch = JSON.parse(text) as Patch;
  const requests = patch.requests?.map((one) =>
    Array.isArray(one) ? { ...base.requests[one[0]], weight: one[1] ?? undefined } : one,
  );
  const fields = Object.entries({ ...base, ...patch, requests: requests ?? base.requests });
  return checkScenario(Object.fromEntries(fields.filter(([, value]) => value !== null)), base.name);
}
