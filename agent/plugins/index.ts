// Loads users' modules. module.ts reads and imports a file, and each role has a file that holds the module to its
// contract. Only a path from the command line or the library's caller ever gets here.
import { ROLES, type ModuleFile, type Role, type UserModule } from '../../shared/run/modules.js';
import { isModulePath } from '../../shared/run/options.js';
import { moduleFile } from './module.js';
import { loadRule } from './rule.js';
import { loadSharing } from './sharing.js';
import { loadStrategy } from './strategy.js';

const LOADERS: { [Of in Role]: (file: ModuleFile) => Promise<UserModule<Of>['exports']> } = {
  rule: loadRule,
  sharing: loadSharing,
  strategy: loadStrategy,
};

export async function loadModules(files: readonly ModuleFile[]): Promise<UserModule[]> {
  const modules: UserModule[] = [];
  for (const file of files) modules.push({ ...file, exports: await LOADERS[file.role](file) });
  return modules;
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
