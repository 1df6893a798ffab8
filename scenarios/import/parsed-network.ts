import type { ScenarioCost, ScenarioNode } from '../../shared/game/scenario.js';
import type { CostOptions } from '../cost-options.js';
import type { Line } from '../text/text-file.js';

/** What a reader finds in a file: a plain graph with demands. Its names are not yet checked. */
export interface ParsedNetwork extends DemandsFile {
  name?: string;
  directed?: boolean;
  nodes: DraftNode[];
  edges: DraftEdge[];
  /** In a format whose demands are between zones, the ids of the nodes that could stand for each zone. */
  zones?: Map<string, string[]>;
  /** Where the format keeps the demands in a file of their own. */
  demandsFile?: string;
  /** The format has tolls and lengths, for --toll-factor and --distance-factor. */
  hasTolls?: boolean;
  /** The format says which modes may use a link, for --mode. */
  hasModes?: boolean;
  /** A Steiner instance has these in place of demands. With a root, they need paths from it only. */
  steiner?: { terminals: string[]; root?: string };
}

export interface DemandsFile {
  demands: Demand[];
  /** Nodes that the file names besides, as in a row of zeros. They help to tell ids from labels. */
  otherNames?: string[];
  /** How it names nodes, where that is certain. */
  naming?: 'id';
  /** Its headings say that it names zones. */
  namesZones?: boolean;
}

/** What a file says of a node or an edge besides its id and its ends. Names count in any letter case. */
export type Attributes = ReadonlyMap<string, unknown> | readonly (readonly [name: string, value: unknown])[];

export interface DraftNode extends ScenarioNode {
  line: Line;
}

export interface DraftEdge {
  id?: string;
  source: string;
  target: string;
  /** Where it says so itself. */
  directed?: boolean;
  /** Its whole cost, in a format that has costs. */
  cost?: ScenarioCost;
  /** Its own parameters for the default model. */
  model?: CostOptions;
  /** The values of the attributes that --length and --capacity name. */
  length?: number;
  capacity?: number;
  line: Line;
}

export interface Demand {
  id?: string;
  /** A node's id, or its label. */
  source: string;
  target: string;
  size: number;
  line: Line;
}

/** The edges whose reverse is among them too. */
export function listedBothWays(edges: DraftEdge[]): DraftEdge[] {
  const arcs = new Set(edges.map(({ source, target }) => `${source}\0${target}`));
  return edges.filter(({ source, target }) => arcs.has(`${target}\0${source}`));
}
