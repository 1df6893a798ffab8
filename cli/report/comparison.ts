import type { PageMessage } from '../../shared/results/page-messages.js';
import { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import type { BoundFlags } from '../flags/bound.js';

export async function comparisonMessages(
  file: string,
  { bound, exact, timeLimit }: BoundFlags,
): Promise<PageMessage[]> {
  const { readComparison } = await import('../../study/view/read-comparison.js');
  const comparison = await readComparison(file);
  if (bound || exact || timeLimit !== undefined)
    throw new InputError(`${quote(file)} is a comparison, which holds no scenario to bound. Use gnd compare --bound.`);
  return [{ type: 'comparison', comparison }];
}
