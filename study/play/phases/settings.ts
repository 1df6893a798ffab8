// What a phase may set, and how that is spelt after `--then`.
import { EDIT_OPTIONS } from '../../../scenarios/edit-options.js';
import type { Edits, Scenario } from '../../../shared/game/scenario.js';
import { RUN_OPTIONS, type PlayOptions } from '../../../shared/run/options.js';
import { InputError } from '../../../shared/util/errors.js';
import {
  flagOf,
  numberOption,
  omitOptions,
  readSettings,
  textOption,
  wholeOption,
} from '../../../shared/util/option-table.js';

/** A later phase: the run's own scenario and options, with these in their place. */
export interface PhaseOptions extends Omit<PlayOptions, 'seed' | 'start'>, Edits {
  /** By default its number, the first phase being 1. */
  name?: string | number;
  /** It begins after this step. By default it begins where the phase before stopped. */
  at?: number;
  /** Under `async`, it begins at this time. */
  atTime?: number;
  /** Another scenario, or its source. Players and resources are matched by their ids. */
  scenario?: Scenario | string;
  /** Other demands on the same imported network. The costs stay. */
  demandsFile?: string;
}

/** A phase, and where the user gave it, as in `"day.csv", line 3`. */
export interface GivenPhase {
  settings: PhaseOptions;
  place?: string;
}

export const PHASE_SETTINGS = {
  name: textOption('By default its number, the first phase being 1'),
  at: wholeOption('It begins after this step', 0),
  atTime: RUN_OPTIONS.latency,
  scenario: textOption('Another scenario, matched by ids'),
  demandsFile: textOption('Other demands on the same imported network'),
  alpha: numberOption('Another exponent for every cost'),
  ...EDIT_OPTIONS,
  ...omitOptions(RUN_OPTIONS, ['seed', 'start']),
};

/** Reads settings such as `close=A-B:name=failure`. */
export function readPhase(text: string): PhaseOptions {
  if (/^[^=]+\.(csv|tsv|txt)$/i.test(text))
    throw new InputError('That looks like a table of phases. Give it as --phases.');
  const settings: string[] = [];
  for (const piece of text.split(':')) {
    const [flag] = piece.split(/[=.]/);
    const isSetting = Object.keys(PHASE_SETTINGS).some((name) => flagOf(name) === flag) && piece.includes('=');
    // A value may have colons of its own, as a time of day or a generator's options have.
    const goesOn = piece.includes('=')
      ? settings.at(-1)?.startsWith('scenario=')
      : /^(name|scenario|demands-file|close|drop|rule|sharing|strategy)=/.test(settings.at(-1) ?? '');
    if (!isSetting && goesOn) settings.push(`${settings.pop()}:${piece}`);
    else settings.push(piece);
  }
  return readPhaseSettings(settings);
}

export function readPhaseSettings(settings: readonly string[]): PhaseOptions {
  const fixed = settings.find((setting) => /^(seed|start)=/.test(setting))?.split('=')[0];
  if (fixed)
    throw new InputError(
      `A phase goes on from the one before, so it has no ${fixed} of its own. Give --${fixed} to the run.`,
    );
  // `close=` opens what the command itself closes, and `drop=` brings its players back.
  const emptied = (['close', 'drop'] as const).filter((name) => settings.includes(`${name}=`));
  const others = settings.filter((setting) => !emptied.some((name) => setting === `${name}=`));
  return {
    ...Object.fromEntries(emptied.map((name) => [name, []])),
    ...readSettings(PHASE_SETTINGS, others, 'A phase'),
  };
}
