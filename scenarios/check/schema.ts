import * as z from 'zod';
import { BEHAVIOURS, type ScenarioRequest } from '../../shared/game/scenario.js';
import { isRecord } from '../../shared/util/guards.js';
import { didYouMean } from '../../shared/util/suggest.js';
import { LARGEST_ALPHA, MOST_ITEMS } from '../limits.js';

// Each `error` that starts with "must" is completed, in check.ts, by the place and by the value that was found.

/** An object with these fields and no others. */
function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const names = Object.keys(shape);
  const unknown = (name: string): string =>
    `is an unknown field.${didYouMean(name, names) || ` The fields here are ${names.join(', ')}.`}`;
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? unknown(issue.keys[0]) : 'must be an object'),
  });
}

function list<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(item, 'must be a list');
}

function fullList<Item extends z.ZodType>(item: Item, what: string): z.ZodArray<Item> {
  return z.array(item, `must be a list of at least one ${what}`).min(1);
}

const isId = (value: unknown): boolean => (typeof value === 'string' ? value !== '' : Number.isSafeInteger(value));

// One check in place of a union and a transform, which cost several times as much: a large scenario is mostly ids.
const id = (z.unknown() as z.ZodType<string>)
  .check((payload) => {
    const { value, issues } = payload;
    if (isId(value)) payload.value = String(value);
    else issues.push({ code: 'custom', input: value, message: 'must be an id: non-empty text or a whole number' });
  })
  .meta({ anyOf: [{ type: 'string', minLength: 1 }, { type: 'integer' }] });

const text = z.string('must be text');
const flag = z.boolean('must be true or false');
const coordinate = z.number('must be a number');
const amount = z.number('must be a number, 0 or more').min(0);
const weight = z.number('must be a number above 0').positive();
const alpha = z.number(`must be a number from 1 to the limit of ${LARGEST_ALPHA}`).min(1).max(LARGEST_ALPHA);

// Not z.record, which drops the key `__proto__`: here that is an id like any other.
const weights = (z.unknown() as z.ZodType<Record<string, number>>)
  .check(({ value, issues }) => {
    if (!isRecord(value)) {
      issues.push({ code: 'custom', input: value, message: 'must be an object with a weight for each resource id' });
      return;
    }
    for (const [key, input] of Object.entries(value)) {
      const message = weight.safeParse(input).error?.issues[0].message;
      if (message) issues.push({ code: 'custom', input, message, path: [key] });
    }
  })
  .meta({ type: 'object', additionalProperties: { type: 'number', exclusiveMinimum: 0 } });

const cost = fields({
  sigma: amount.optional().describe('What the resource costs as soon as it is used. Default 0.'),
  xi: amount.optional().describe('With alpha, the one term xi * load^alpha.'),
  alpha: alpha.optional().describe('With xi, the one term xi * load^alpha.'),
  terms: list(fields({ xi: amount, alpha }))
    .optional()
    .describe('Several terms, in place of xi and alpha.'),
})
  .refine(
    ({ xi, alpha, terms }) => !terms || (xi ?? alpha) === undefined,
    'takes terms, or xi and alpha, but not both.',
  )
  .refine(({ xi, alpha }) => (xi === undefined) === (alpha === undefined), 'needs both xi and alpha, or neither.')
  .meta({
    id: 'cost',
    description: 'At a load above 0, sigma + the sum of xi * load^alpha.',
    dependencies: { xi: ['alpha'], alpha: ['xi'], terms: { properties: { xi: false, alpha: false } } },
  })
  .optional();

const node = fields({
  id,
  label: text.optional(),
  x: coordinate.optional(),
  y: coordinate.optional(),
  through: flag.optional().describe('If false, a path may start or end here but not cross. Default true.'),
  cost,
});

const player = {
  weight: weight.optional().describe('What the player adds to the load of each resource that it uses. Default 1.'),
  weights: weights.optional().describe('Its weight on particular resources, by their ids.'),
  start: list(id).optional().describe('The reply to begin with, as resource ids.'),
  behaviour: z
    .enum(BEHAVIOURS, `must be one of ${BEHAVIOURS.join(', ')}`)
    .optional()
    .describe('Fixes how the player behaves, whatever --stubborn and --altruists say.'),
  interval: weight.optional().describe('Under --rule async: the mean milliseconds between its turns.'),
  latency: amount.optional().describe('Under --rule async: the milliseconds between it and the coordinator, one way.'),
};
const pair = z.tuple([id, id], 'must be a pair, [source, target]');
const requestTypes = [
  fields({ id, type: z.literal('route'), source: id, target: id, ...player }).describe('A path.'),
  fields({ id, type: z.literal('multi-route'), pairs: fullList(pair, 'pair'), ...player }).describe('A path per pair.'),
  fields({ id, type: z.literal('connect'), terminals: fullList(id, 'node'), ...player }).describe('Joins terminals.'),
  fields({ id, type: z.literal('job'), ...player, weights }).describe('One of the resources that weights names.'),
  fields({ id, type: z.literal('choice'), replies: fullList(list(id), 'reply'), ...player }).describe('A listed set.'),
] as const;
// The compiler holds these shapes and `ScenarioRequest` to each other.
type Parsed = z.infer<(typeof requestTypes)[number]>;
const matchesType: [Parsed, ScenarioRequest['type']] extends [ScenarioRequest, Parsed['type']] ? true : never = true;
void matchesType;

const typeNames = requestTypes.map(({ shape }) => shape.type.value).join(', ');
const request = z.discriminatedUnion('type', requestTypes, {
  error: ({ input }) => (isRecord(input) ? `must be one of ${typeNames}` : 'must be an object'),
});

/** The shape of `gnd-scenario/1`: the one source of both its validation and its JSON Schema. */
export const SCENARIO_SHAPE = fields({
  $schema: text.optional(),
  format: z.literal('gnd-scenario/1', 'must be "gnd-scenario/1"'),
  name: text.optional().describe("Default: the file's name."),
  description: text.optional(),
  directed: flag.optional().describe('Default false: an edge is one resource, loaded by both directions.'),
  costsOn: z.enum(['edges', 'nodes'], 'must be "edges" or "nodes"').optional().describe('Default edges.'),
  cost: cost.describe('The cost of every resource that has none of its own.'),
  nodes: list(node).max(MOST_ITEMS).optional(),
  edges: list(fields({ id, source: id, target: id, cost })).optional(),
  resources: list(fields({ id, cost })).optional().describe('Resources outside the graph, such as machines.'),
  requests: fullList(request, 'request').max(MOST_ITEMS).describe('One for each player.'),
}).meta({ title: 'gnd-scenario/1' });

export function scenarioJsonSchema(): object {
  return z.toJSONSchema(SCENARIO_SHAPE, { target: 'draft-7', io: 'input' });
}
