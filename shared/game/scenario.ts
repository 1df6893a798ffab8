/** A checked `gnd-scenario/1`, with every id as text. docs/scenarios.md describes each field. */
export interface Scenario {
  $schema?: string;
  format: 'gnd-scenario/1';
  name: string;
  description?: string;
  directed?: boolean;
  costsOn?: 'edges' | 'nodes';
  cost?: ScenarioCost;
  nodes?: ScenarioNode[];
  edges?: ScenarioEdge[];
  resources?: ScenarioResource[];
  requests: ScenarioRequest[];
}

/** `{sigma, terms}`, or `{sigma, xi, alpha}` for one term. */
export interface ScenarioCost {
  sigma?: number;
  xi?: number;
  alpha?: number;
  terms?: { xi: number; alpha: number }[];
}

interface ScenarioResource {
  id: string;
  cost?: ScenarioCost;
}

export interface ScenarioNode extends ScenarioResource {
  label?: string;
  x?: number;
  y?: number;
  through?: boolean;
}

export interface ScenarioEdge extends ScenarioResource {
  source: string;
  target: string;
}

export const BEHAVIOURS = ['selfish', 'altruist', 'stubborn'] as const;
export type Behaviour = (typeof BEHAVIOURS)[number];

export type ScenarioRequest = {
  id: string;
  weight?: number;
  weights?: Record<string, number>;
  start?: string[];
  behaviour?: Behaviour;
  interval?: number;
  latency?: number;
} & (
  | { type: 'route'; source: string; target: string }
  | { type: 'multi-route'; pairs: [string, string][] }
  | { type: 'connect'; terminals: string[] }
  | { type: 'job'; weights: Record<string, number> }
  | { type: 'choice'; replies: string[][] }
);

/** Everything that has a cost, in the order that gives each resource its index: the graph's first. */
export function resourcesOf(scenario: Scenario): ScenarioResource[] {
  const inGraph = scenario.costsOn === 'nodes' ? scenario.nodes : scenario.edges;
  return [...(inGraph ?? []), ...(scenario.resources ?? [])];
}

/** Changes to any scenario. They are made in this order. docs/scenarios.md describes each. */
export interface Edits {
  /** Another exponent for every cost. */
  alpha?: number;
  sigmaScale?: number;
  weightScale?: number;
  /** The ids of players. */
  drop?: readonly string[];
  /** The ids of resources. */
  close?: readonly string[];
  /** Turns each request on the graph into a choice of at most this many replies. */
  menu?: number;
}
