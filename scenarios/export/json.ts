import type { Scenario } from '../../shared/game/scenario.js';
import { printable } from '../../shared/util/text.js';

const LINES_PER_PIECE = 500;

/**
 * A scenario as JSON with a line for each node, edge and request, so that it can be read, searched and compared. It
 * comes in pieces, since the whole text would take as much memory again as the scenario.
 */
export function* scenarioText(scenario: Scenario): Generator<string> {
  const fields = Object.entries(scenario).filter(([, value]) => value !== undefined);
  for (const [index, [name, value]] of fields.entries()) {
    yield `${index === 0 ? '{' : ','}\n  "${name}": `;
    if (Array.isArray(value) && value.length > 0) yield* listText(value);
    else yield jsonOf(value);
  }
  yield '\n}\n';
}

function* listText(items: readonly unknown[]): Generator<string> {
  for (let first = 0; first < items.length; first += LINES_PER_PIECE) {
    const lines = items.slice(first, first + LINES_PER_PIECE).map(jsonOf);
    yield `${first === 0 ? '[' : ','}\n    ${lines.join(',\n    ')}`;
  }
  yield '\n  ]';
}

/** JSON lets some control characters stand as they are, but a terminal would obey them. */
function jsonOf(value: unknown): string {
  return printable(JSON.stringify(value));
}
