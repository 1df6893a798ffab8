// A trace names a user's modules and never loads them. The user names each file again, and its content must be the same.
import { loadModules, type ModulePaths } from '../../agent/plugins/index.js';
import { moduleFile } from '../../agent/plugins/module.js';
import {
  hashIn,
  modulesFor,
  ROLES,
  rolesIn,
  type ModuleFile,
  type ModuleUse,
  type Role,
  type UserModule,
} from '../../shared/run/modules.js';
import { isModulePath } from '../../shared/run/options.js';
import { InputError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';

export function askForModule(role: Role, path: string): InputError {
  return new InputError(
    `The run has your own ${role} ${quote(path)}, and a trace never loads code. Name that file with --${role}, which may be repeated.`,
  );
}

/** Loads the modules that the user names for a recorded run. Nothing is run unless all are the run's own. */
export function modulesAgain(uses: readonly ModuleUse[], named: ModulePaths): Promise<UserModule[]> {
  const files = ROLES.flatMap((role) => [named[role] ?? []].flat().flatMap((path) => fileAgain(uses, role, path)));
  return loadModules(files);
}

function fileAgain(uses: readonly ModuleUse[], role: Role, path: string): ModuleFile[] {
  if (!isModulePath(path) && uses.some(({ options }) => options[role] === path)) return [];
  const hashes = uses.flatMap((use) => hashIn(use, role) ?? []);
  if (hashes.length === 0)
    throw new InputError(
      `The run began with the ${role} ${uses[0].options[role]}, and must go on with it. Leave out --${role}.`,
    );
  const file = moduleFile(role, path);
  if (hashes.some((hash) => file.hashes.includes(hash))) return [file];
  throw new InputError(
    `The ${role} ${quote(path)} is not the one that the run began with: its hash differs. Name the file as it was then.`,
  );
}

/** Refuses to go on unless the run's modules in these roles have been named. */
export function requireModules(uses: readonly ModuleUse[], loaded: readonly UserModule[], roles = ROLES): void {
  for (const use of uses) {
    const missing = rolesIn(use, roles).find((role) => !modulesFor(use, loaded)[role]);
    if (missing) throw askForModule(missing, use.options[missing]);
  }
}
