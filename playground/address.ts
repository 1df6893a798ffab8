// A script in the page's address, after the `#`, so that no server sees it: `scenario=backbone&rule=async&then=at=40:close=A-B`.
import { InputError, withPlace } from '../shared/util/errors.js';
import { formatNumber } from '../shared/util/numbers.js';
import { checkNumber } from '../shared/util/option-checks.js';
import { checkOptions, flagOf, namesOf, readNumber, readSettings } from '../shared/util/option-table.js';
import { quote } from '../shared/util/text.js';
import { readPhase } from '../study/play/phases/settings.js';
import {
  phaseText,
  placeAfter,
  placeAt,
  SETTINGS,
  spelt,
  type Phase,
  type Place,
  type Script,
  type Settings,
} from './script.js';

const MOST_STEPS = 10_000_000;

export interface Address {
  /** A file's content is not in it. */
  script: Script;
  /** Where play is paused. */
  place?: Place;
}

export function addressOf({ script, place }: Address): string {
  const { source, first, phases } = script;
  const isBeforePhase = place && place.phase < placeAfter(script, place.step).phase;
  const pairs = [
    [source.flags ? 'file' : 'scenario', source.name],
    ...spelt(first),
    ...phases.map((phase) => ['then', phaseText(phase)]),
    ...(place ? [['step', String(place.step)]] : []),
    ...(isBeforePhase ? [['phase', String(place.phase + 1)]] : []),
  ];
  // These three may stand in an address as they are, which keeps it readable.
  const escape = (text: string): string => encodeURIComponent(text).replace(/%3D|%3A|%2C/g, decodeURIComponent);
  return `#${pairs.map(([key, value]) => `${key}=${escape(value)}`).join('&')}`;
}

/** It admits only what the controls could have set. So it names no module, and no file but the scenario. */
export function readAddress(hash: string): Address {
  try {
    return addressIn(hash);
  } catch (error) {
    // The checks name a setting by its flag, and an address has none.
    throw error instanceof InputError ? new InputError(error.message.replace(/(^|": )--/, '$1')) : error;
  }
}

function addressIn(hash: string): Address {
  const query = new URLSearchParams(hash.replace(/^#/, ''));
  const take = (key: string): string[] => {
    const values = query.getAll(key);
    query.delete(key);
    return values;
  };
  const [scenarios, files, then, steps, numbers] = ['scenario', 'file', 'then', 'step', 'phase'].map(take);
  const names = [...scenarios, ...files];
  if (names.length !== 1 || !names[0]) throw new InputError('It must name one scenario, as in #scenario=backbone.');
  const settings = [...query].map((pair) => pair.join('='));
  const first = checked(readSettings(SETTINGS, settings, 'The playground'));
  const phases = then.map(phaseIn);
  const early = phases.find(({ at }, index) => at < (phases[index - 1]?.at ?? 0));
  if (early) throw new InputError(`The phase at step ${early.at} follows a later one. Put the phases in order.`);
  const script = { source: { name: names[0], ...(files.length > 0 && { flags: [] }) }, first, phases };
  return steps.length + numbers.length > 0 ? { script, place: placeIn(script, steps, numbers) } : { script };
}

/** Where a phase begins at the step, its number, counted from 1, tells which phase is meant. */
function placeIn(script: Script, steps: string[], numbers: string[]): Place {
  if (steps.length !== 1 || numbers.length > 1) throw new InputError('It may have one step, and with that one phase.');
  const step = checkStep('step', readNumber('step', steps[0]));
  const last = placeAfter(script, step).phase;
  const phase = numbers.length > 0 ? readNumber('phase', numbers[0]) - 1 : last;
  if (Number.isInteger(phase) && phase >= placeAt(script, step).phase && phase <= last) return { step, phase };
  throw new InputError(`Step ${step} is not of phase ${numbers[0]}. Leave the phase out.`);
}

function phaseIn(text: string): Phase {
  try {
    const { at, name, ...settings } = readPhase(text);
    if (at === undefined) throw new InputError('It must say after which step it begins, as in at=100.');
    return { at: checkStep('at', at), ...(name !== undefined && { name: String(name) }), ...checked(settings) };
  } catch (error) {
    throw withPlace(`The phase ${quote(text)}`, error);
  }
}

function checkStep(flag: string, step: number): number {
  const expected = `a whole number from 0 to ${formatNumber(MOST_STEPS)}`;
  return checkNumber(flag, step, expected, () => Number.isInteger(step) && step >= 0 && step <= MOST_STEPS);
}

function checked(settings: Settings): Settings {
  for (const name of namesOf(settings)) {
    if (!Object.hasOwn(SETTINGS, name))
      throw new InputError(`In the playground, a phase cannot set ${flagOf(name)}. Use gnd run for that.`);
    const [{ choices }, value] = [SETTINGS[name], String(settings[name])];
    if (choices && !choices.includes(value))
      throw new InputError(`In the playground, ${flagOf(name)} is one of ${choices.join(', ')}; not ${quote(value)}.`);
  }
  checkOptions(SETTINGS, settings);
  return settings;
}
