import type { ScenarioCost, ScenarioNode } from '../../shared/game/scenario.js';
import type { CostOptions } from '../cost-options.js';
import type { Line } from '../text/file.js';

/** What a reader finds in a file: a plain graph with demands. Its names are not yet checked. */
export interface ParsedNetwork {
  name?: string;
  directed?: boolean;
  nodes: DraftNode[];
  edges: DraftEdge[];
  demands: Demand[];
  /** Where the format keeps the demands in a file of their own. */
  demandsFile?: string;
  /** The format has tolls and lengths, for --toll-factor and --distance-factor. */
  hasTolls?: boolean;
  /** A Steiner instance has these in place of demands. With a root, they need paths from it only. */
  steiner?: { terminals: string[]; root?: string };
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
