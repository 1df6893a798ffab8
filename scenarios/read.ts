import type { Scenario } from '../shared/game/scenario.js';
import { isRecord } from '../shared/util/guards.js';
import { checkScenario } from './check/index.js';
import { isJson, lineOfPath, parseJson, surveyJson } from './text/json.js';
import { printedAs } from './text/own-json.js';
import { checkSize } from './text/size.js';
import type { TextFile } from './text/text-file.js';

/** The scenario that a file holds, checked. Undefined if it may be a network in another format. Errors call it `source`. */
export function scenarioIn(file: TextFile, source = file.path): Scenario | undefined {
  const fields = isJson(file) ? surveyJson(file) : new Map<string, number>();
  const json = fields.has('format') || fields.has('requests') ? parseScenario(file, fields) : undefined;
  if (!isRecord(json)) return undefined;
  const printed = printedAs(json);
  if (printed)
    throw file.fault(undefined, `this is ${printed.what}, not a scenario. Name the scenario itself; ${printed.use}.`);
  return checkScenario(json, source, (place) => lineOfPath(file, place));
}

function parseScenario(file: TextFile, lengths: Map<string, number>): unknown {
  const [nodes, edges = 0, resources = 0, requests] = ['nodes', 'edges', 'resources', 'requests'].map((list) =>
    lengths.get(list),
  );
  // Edges are no resources if the costs are on nodes, and then they have no limit of their own.
  const areFree = /"costsOn"\s*:\s*"nodes"/.test(file.text);
  checkSize(file, { requests, resources: resources + (areFree ? 0 : edges), nodes });
  return parseJson(file);
}
