import { isTrace } from '../../../coordinator/trace/reader.js';
import { readTextFile } from '../../../scenarios/text/file.js';
import { parseJson } from '../../../scenarios/text/json.js';
import { profileIn } from '../../../scenarios/text/own-json.js';
import { namedProfile } from '../../../shared/game/game.js';
import { InputError } from '../../../shared/util/errors.js';
import { isRecord } from '../../../shared/util/guards.js';
import { quote } from '../../../shared/util/text.js';
import { readTrace, stateOf, type ReadOptions } from '../read-trace.js';

const WHAT_TO_GIVE =
  '--start takes alone, random, arrivals, optimum, a trace, or what gnd run or gnd bound printed with --json.';

type NamedProfile = Record<string, string[]>;

/** The last profile of a trace or a result, or the best of a bound. */
export async function readProfile(path: string, options: ReadOptions): Promise<NamedProfile> {
  if (await isTrace(path)) {
    const { game, history } = stateOf((await readTrace(path, options)).record, path);
    options.signal?.throwIfAborted();
    return namedProfile(game, history.latest);
  }
  const file = await readTextFile(path).catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${error.message}\n${WHAT_TO_GIVE}`) : error;
  });
  const { profile } = profileIn(/^\s*\{/.test(file.text) ? parseJson(file) : undefined);
  if (!isRecord(profile)) throw file.fault(undefined, `it holds no profile. ${WHAT_TO_GIVE}`);
  for (const [player, reply] of Object.entries(profile)) {
    if (!Array.isArray(reply) || reply.some((id) => typeof id !== 'string'))
      throw file.fault(
        undefined,
        `the reply of ${quote(player)} is not a list of ids, as text. Use the file as gnd printed it.`,
      );
  }
  return profile as NamedProfile;
}
