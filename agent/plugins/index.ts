// Loads users' modules. module.ts reads and imports a file, and each role has a file that holds the module to its
// contract. Only a path from the command line or the library's caller ever gets here.
import { releaseModules, ROLES, type ModuleFile, type Role, type UserModule } from '../../shared/run/modules.js';
import { isModulePath } from '../../shared/run/options.js';
import { RunError } from '../../shared/util/errors.js';
import { quote } from '../../shared/util/text.js';
import { moduleFile } from './module.js';
import { loadRule } from './rule.js';
import { loadSharing } from './sharing.js';
import { loadStrategy } from './strategy.js';

const LOADERS: { [Of in Role]: (file: ModuleFile, signal?: AbortSignal) => Promise<UserModule<Of>['exports']> } = {
  rule: loadRule,
  sharing: loadSharing,
  strategy: loadStrategy,
};

/** It leaves no Python process behind, since the caller may never play. */
export async function loadModules(files: readonly ModuleFile[], signal?: AbortSignal): Promise<UserModule[]> {
  const modules: UserModule[] = [];
  for (const file of files) {
    modules.push(await loadModule(file, signal));
    releaseModules(modules);
  }
  return modules;
}

/** For an agent. It may start long after the file was hashed, in place of one that was lost. */
export async function loadModulesToPlay(files: readonly ModuleFile[]): Promise<UserModule[]> {
  const modules: UserModule[] = [];
  for (const file of files) {
    if (!moduleFile(file.role, file.path).hashes.includes(file.hashes[0]))
      throw new RunError(`The ${file.role} ${quote(file.path)} was edited during the run. Put it back as it was.`);
    modules.push(await loadModule(file));
  }
  return modules;
}

async function loadModule(file: ModuleFile, signal?: AbortSignal): Promise<UserModule> {
  return { ...file, exports: await LOADERS[file.role](file, signal) };
}

/** The files of those options that are paths. They are read, and not run. */
export function moduleFilesIn(...named: readonly ModulePaths[]): ModuleFile[] {
  return ROLES.flatMap((role) => {
    const paths = new Set(named.flatMap((paths) => paths[role] ?? []));
    return [...paths].filter(isModulePath).map((path) => moduleFile(role, path));
  });
}

/** A run with phases may have several modules in one role. */
export type ModulePaths = { [Of in Role]?: string | readonly string[] };
