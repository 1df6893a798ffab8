// A user's own code, by the role that it has in a run. Options name a module by its path. Traces, results and messages
// know it by its hash, and never cause it to load: agent/plugins/ loads only what the user names.
import { SHARING_NAMES } from '../sharing/index.js';
import type { OwnSharing } from '../sharing/own.js';
import { STRATEGY_NAMES } from '../strategies/index.js';
import type { StrategyModule } from '../strategies/strategy.js';
import { isModulePath, type Options } from './options.js';
import { RULE_NAMES } from './rules.js';
import type { SelectionRule } from './selection.js';

export interface Exports {
  rule: SelectionRule;
  sharing: OwnSharing;
  strategy: StrategyModule;
}

/** Each is also the option that names the module. */
export type Role = keyof Exports;
export const ROLES: readonly Role[] = ['rule', 'sharing', 'strategy'];
/** A rule runs in the coordinator. */
export const AGENT_ROLES: readonly Role[] = ['sharing', 'strategy'];

/** The names that need no module. */
export const BUILT_IN: Readonly<Record<Role, readonly string[]>> = {
  rule: RULE_NAMES,
  sharing: SHARING_NAMES,
  strategy: STRATEGY_NAMES,
};

export interface ModuleFile<Of extends Role = Role> {
  readonly role: Of;
  readonly path: string;
  /** Its SHA-256 under each kind of line end, so that it is the same module after a checkout. New runs record the first. */
  readonly hashes: readonly string[];
}

export interface UserModule<Of extends Role = Role> extends ModuleFile<Of> {
  /** Held to its contract: a wrong answer throws. */
  readonly exports: Exports[Of];
}

/** Those of one run that have been loaded. */
export type Modules = { readonly [Of in Role]?: UserModule<Of> };

/** As headers, results and messages hold them. */
export type ModuleHashes = { [Of in Role as `${Of}Hash`]?: string | null };

/** All that tells which modules a run has. */
export type ModuleUse = ModuleHashes & { options: Pick<Options, Role> };

export function isPythonPath(path: string): boolean {
  return path.endsWith('.py');
}

/** Written out, since a name that is put together is slow to look up. */
const HASH_FIELDS = { rule: 'ruleHash', sharing: 'sharingHash', strategy: 'strategyHash' } as const;

export function hashIn(holder: ModuleHashes, role: Role): string | undefined {
  return holder[HASH_FIELDS[role]] ?? undefined;
}

/** The roles in which a run has a module. */
export function rolesIn(holder: ModuleHashes, among = ROLES): Role[] {
  return among.filter((role) => hashIn(holder, role) !== undefined);
}

/** Only the hashes, and only those that there are. */
export function hashesIn(holder: ModuleHashes, among = ROLES): { [Of in Role as `${Of}Hash`]?: string } {
  return Object.fromEntries(rolesIn(holder, among).map((role) => [`${role}Hash`, hashIn(holder, role)]));
}

/** The hashes to record for a new run with these options. */
export function hashesFor(options: Pick<Options, Role>, files: readonly ModuleFile[]): ReturnType<typeof hashesIn> {
  const named = files.filter(({ role, path }) => options[role] === path);
  return Object.fromEntries(named.map(({ role, hashes }) => [`${role}Hash`, hashes[0]]));
}

/** Picks a run's modules from those loaded. Where the hash is not told, as by an older coordinator, any of the role will do. */
export function modulesFor(use: ModuleUse, loaded: readonly UserModule[]): Modules {
  const fits = ({ role, hashes }: UserModule): boolean =>
    isModulePath(use.options[role]) && hashes.includes(hashIn(use, role) ?? hashes[0]);
  return Object.fromEntries(loaded.filter(fits).map((module) => [module.role, module]));
}

/** What another thread or process needs to load the agents' modules again. */
export function agentFilesOf(modules: readonly ModuleFile[]): ModuleFile[] {
  return modules.flatMap(({ role, path, hashes }) => (AGENT_ROLES.includes(role) ? { role, path, hashes } : []));
}

/** Ends their Python processes. */
export function releaseModules(modules: readonly UserModule[]): void {
  for (const { exports } of modules) if ('release' in exports) exports.release?.();
}
