import type { Hello } from '../../shared/protocol/messages.js';
import { OWN_SHARING } from '../../shared/run/features.js';
import { ENGINE } from '../../shared/version.js';
import type { RunRecord } from '../state/run-record.js';

/** What an agent says of itself. */
export type Credentials = Pick<Hello, 'engine' | 'features' | 'sharingHash'> & { name: string };

/** Why an agent would play another game than this run's, as a clause. */
export function objectionTo({ features = [], sharingHash }: Credentials, record: RunRecord): string | undefined {
  const lacking = record.features.filter((feature) => !features.includes(feature));
  if (lacking.length > 0) {
    const fix = lacking.join() === OWN_SHARING ? "give gnd agent the run's module with --sharing" : 'use a newer agent';
    return `it lacks the ${lacking.length > 1 ? 'features' : 'feature'} ${lacking.join(', ')}, which this run needs (${fix})`;
  }
  const needed = record.header.sharingHash;
  if (needed === undefined || (sharingHash ?? needed) === needed) return undefined;
  return "its --sharing module is not the run's: the contents differ (give both the same file)";
}

/** An agent of the latest engine also makes the moves of an earlier one, in the runs that have not changed since. */
export function isForeign({ engine }: Credentials, record: RunRecord): boolean {
  return engine === ENGINE ? !record.isOfThisEngine : engine !== record.header.engine;
}
