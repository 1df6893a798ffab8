// Where a run's agents are: in this process (memory.ts), in processes that the run starts (local-processes.ts), or
// wherever others start them (remote-agents.ts). local-agents.ts chooses between the first two.
import type { Coordinator } from '../../../coordinator/coordinator.js';

/** Where a run's agents are, and how they reach the coordinator. */
export interface Transport {
  /** How many agents play waits for. */
  readonly agents: number;
  /** How many of them are processes. */
  readonly processes: number;
  /** Does whatever may be refused, such as taking a port. No agent is started yet. */
  open(coordinator: Coordinator): Promise<OpenTransport>;
}

export interface OpenTransport {
  start(): void;
  /** Leaves nothing running. */
  close(): Promise<void>;
}
