import type { Hello } from '../../shared/protocol/messages.js';
import { ownFeature } from '../../shared/run/features.js';
import { AGENT_ROLES, hashIn, rolesIn, type Role } from '../../shared/run/modules.js';
import { settingsFrom, type Setting } from '../../shared/run/trace-entries.js';
import { ENGINE } from '../../shared/version.js';
import type { RunRecord } from '../state/run-record.js';

/** What an agent says of itself. */
export type Credentials = Pick<Hello, 'engine' | 'features' | 'modules'> & { name: string };

/** Why an agent would play another game than this run's, as a clause. */
export function objectionTo({ features = [], modules = [] }: Credentials, record: RunRecord): string | undefined {
  const lacking = record.features.filter((feature) => !features.includes(feature));
  if (lacking.length > 0) {
    const flags = AGENT_ROLES.filter((role) => lacking.includes(ownFeature(role))).map((role) => `--${role}`);
    const fix =
      flags.length < lacking.length
        ? 'use a newer agent'
        : `give gnd agent the run's module with ${flags.join(' and ')}`;
    return `it lacks the ${lacking.length > 1 ? 'features' : 'feature'} ${lacking.join(', ')}, which this run needs (${fix})`;
  }
  // An agent in another language cannot load the file, so it tells no hash and is taken at its word.
  const lacks = (setting: Setting, role: Role): boolean =>
    modules.length > 0 && !modules.includes(String(hashIn(setting, role)));
  const [role] = settingsFrom(record.header).flatMap((one) =>
    rolesIn(one, AGENT_ROLES).filter((own) => lacks(one, own)),
  );
  return role && `its --${role} module is not the run's: the contents differ (give both the same file)`;
}

/** An agent of the latest engine also makes the moves of an earlier one, in the runs that have not changed since. */
export function isForeign({ engine }: Credentials, record: RunRecord): boolean {
  return engine === ENGINE ? !record.isOfThisEngine : engine !== record.header.engine;
}
