export function requireThat(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new ProtocolError(fault);
}

/** A peer broke the protocol. The message says how, as a clause that starts with "it". */
export class ProtocolError extends Error {
  override readonly name = 'ProtocolError';
}
