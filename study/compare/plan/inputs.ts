// All that a comparison reads. It is read once and goes into the plan, so a replay reads nothing but the plan.
import { isUtf8 } from 'node:buffer';
import { basename, dirname, normalize } from 'node:path';
import { loadModules } from '../../../agent/plugins/index.js';
import { moduleFile } from '../../../agent/plugins/module.js';
import { bundledScenarios } from '../../../scenarios/bundled.js';
import { locate } from '../../../scenarios/load.js';
import { DISK, type Files } from '../../../scenarios/text/file.js';
import type { Scenario } from '../../../shared/game/scenario.js';
import type { Plan, Source } from '../../../shared/results/comparison.js';
import type { Role, UserModule } from '../../../shared/run/modules.js';
import { InputError } from '../../../shared/util/errors.js';
import { quote } from '../../../shared/util/text.js';
import type { ReadOptions } from '../../play/read-trace.js';

type Kept = Pick<Plan, 'files' | 'starts' | 'modules'>;

export interface Inputs extends Files {
  /** Whether a phase's scenario is a file or a generator. */
  source(text: string): Promise<Source>;
  /** The profile of `--start FILE`. */
  start(path: string): Promise<Record<string, string[]>>;
  /** The hash of a user's module. */
  module(role: Role, path: string): Promise<string>;
  /** The modules that were loaded for that. A replay's plan loads none. */
  readonly loaded?: readonly UserModule[];
}

export async function sourceOf(given: string | Scenario): Promise<Source> {
  if (typeof given !== 'string') return { scenario: given };
  return typeof (await locate(given)) === 'string' ? { file: given } : { generator: given };
}

export class DiskInputs implements Inputs {
  readonly source = sourceOf;
  readonly loaded: UserModule[] = [];
  private readonly files = new Map<string, Uint8Array>();
  private readonly starts = new Map<string, Record<string, string[]>>();
  private readonly modules = new Map<string, string>();

  /** `onModule` hears of each module before it is loaded, and may refuse it. */
  constructor(
    private readonly control: ReadOptions = {},
    private readonly onModule?: (path: string) => void,
  ) {}

  /** A bundled scenario goes by its name, unless a file has that. */
  read(path: string): Promise<Uint8Array> {
    return once(this.files, path, () =>
      DISK.read(path).catch((error: unknown) => {
        const bundled = bundledScenarios().get(path);
        return bundled === undefined ? Promise.reject(error) : DISK.read(bundled);
      }),
    );
  }

  namesIn(folder: string): Promise<string[]> {
    return DISK.namesIn(folder);
  }

  start(path: string): Promise<Record<string, string[]>> {
    return once(this.starts, path, async () =>
      (await import('../../play/prepare/read-profile.js')).readProfile(path, this.control),
    );
  }

  /** It is loaded too, so that a broken module is refused before play. */
  module(role: Role, path: string): Promise<string> {
    return once(this.modules, path, async () => {
      this.onModule?.(path);
      const [module] = await loadModules([moduleFile(role, path)], this.control.signal);
      this.loaded.push(module);
      return module.hashes[0];
    });
  }

  kept(): Kept {
    return {
      files: [...this.files].map(([path, bytes]) =>
        isUtf8(bytes)
          ? { path, text: Buffer.from(bytes).toString() }
          : { path, base64: Buffer.from(bytes).toString('base64') },
      ),
      starts: [...this.starts].map(([path, profile]) => ({ path, profile })),
      modules: [...this.modules].map(([path, hash]) => ({ path, hash })),
    };
  }
}

async function once<Value>(known: Map<string, Value>, path: string, read: () => Promise<Value>): Promise<Value> {
  const value = known.get(path) ?? (await read());
  known.set(path, value);
  return value;
}

/** A plan's paths are only names: nothing is opened or loaded. */
export function plannedInputs({ files, starts, modules }: Kept): Inputs {
  // The plan may come from a system that writes paths the other way.
  const plain = (path: string): string => normalize(path.replaceAll('\\', '/'));
  const find = <Entry extends { path: string }>(entries: Entry[], path: string): Entry => {
    const entry = entries.find((one) => one.path === path) ?? entries.find((one) => plain(one.path) === plain(path));
    if (entry) return entry;
    throw new InputError(`The plan does not hold the file ${quote(path)}.`);
  };
  return {
    source: async (text) => (files.some(({ path }) => path === text) ? { file: text } : { generator: text }),
    async read(path) {
      const file = find(files, path);
      return 'text' in file ? Buffer.from(file.text) : Buffer.from(file.base64, 'base64');
    },
    async namesIn(folder) {
      const paths = files.map(({ path }) => plain(path));
      return paths.filter((path) => dirname(path) === plain(folder)).map((path) => basename(path));
    },
    start: async (path) => find(starts, path).profile,
    module: async (_, path) => find(modules, path).hash,
  };
}
