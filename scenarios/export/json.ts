import type { Scenario } from '../../shared/game/scenario.js';
import { printable } from '../../shared/util/text.js';

/** A scenario as JSON with a line for each node, edge and request, so that it can be read, searched and compared. */
export function scenarioText(scenario: Scenario): string {
  const valueText = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`
      : JSON.stringify(value);
  const fields = Object.entries(scenario).filter(([, value]) => value !== undefined);
  const json = `{\n${fields.map(([name, value]) => `  "${name}": ${valueText(value)}`).join(',\n')}\n}\n`;
  // JSON lets these control characters stand as they are, but a terminal would obey them.
  return json.replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, printable);
}
