import { MOST_MEMORY_BYTES } from '../../shared/protocol/messages.js';
import { isNumber, isRecord } from '../../shared/util/guards.js';
import { didYouMean } from '../../shared/util/suggest.js';
import { describeValue, quote } from '../../shared/util/text.js';

/** A strategy broke its contract. The message is a clause that follows its name. */
export class StrategyFault extends Error {}

/** An answer that has the right form. Its ids have yet to be looked up. */
export interface CheckedAnswer {
  reply?: string[];
  tolls?: [id: string, toll: number][];
  /** As JSON. */
  memory?: string;
}

const FIELDS = ['reply', 'tolls', 'memory'];

function demand(holds: boolean, fault: () => string): asserts holds {
  if (!holds) throw new StrategyFault(fault());
}

export function checkAnswer(answer: unknown): CheckedAnswer {
  if (answer === undefined || answer === null) return {};
  // Left unhandled, an async function's own failure would end the process before this one is told.
  if (answer instanceof Promise) answer.catch(() => undefined);
  demand(
    isPlainObject(answer),
    () =>
      `gave ${describeValue(answer)}. It must give nothing, or an object with ${FIELDS.join(' or ')}, and may not be async.`,
  );
  const { reply = null, tolls = null, memory } = answer;
  // `best`, or one of `replies`, may be given back as it is.
  const unknown = Object.keys(answer).find((name) => !FIELDS.includes(name) && !(name === 'toll' && reply));
  demand(
    unknown === undefined,
    () =>
      `gave the field ${quote(String(unknown))}.${didYouMean(String(unknown), FIELDS) || ` An answer may have ${FIELDS.join(', ')}.`}`,
  );
  demand(reply === null || tolls === null, () => 'gave both a reply and tolls. Give one of them.');
  return {
    reply: reply === null ? undefined : checkReply(reply),
    tolls: tolls === null ? undefined : checkTolls(tolls),
    memory: memory === undefined ? undefined : checkMemory(memory),
  };
}

function checkReply(reply: unknown): string[] {
  const isIds = Array.isArray(reply) && reply.every((id) => typeof id === 'string');
  demand(
    isIds,
    () =>
      `gave ${Array.isArray(reply) ? 'a list of other things' : describeValue(reply)} as its reply. It must be a list of resource ids, as text, such as best.reply.`,
  );
  return [...reply];
}

function checkTolls(tolls: unknown): [string, number][] {
  demand(
    isPlainObject(tolls),
    () => `gave ${describeValue(tolls)} as its tolls. They must be an object with a toll for each id.`,
  );
  return Object.entries(tolls).map(([id, toll]) => {
    demand(
      isNumber(toll) && toll >= 0 && toll <= 1e300,
      () => `gave ${describeValue(toll)} as the toll of ${quote(id)}. It must be a number from 0 to 1e300.`,
    );
    return [id, toll];
  });
}

function checkMemory(memory: unknown): string {
  // JSON.stringify would quietly turn a Map into {} and NaN into null.
  function onlyJson(this: Record<string, unknown>, key: string): unknown {
    const value = this[key];
    const isJson =
      typeof value === 'object'
        ? value === null || Array.isArray(value) || isPlainObject(value)
        : ['string', 'boolean'].includes(typeof value) ||
          isNumber(value) ||
          (value === undefined && !Array.isArray(this));
    demand(isJson, () => `kept ${describeValue(value)} in its memory, which must be a JSON value.`);
    return value;
  }
  let text: string;
  try {
    text = JSON.stringify(memory, onlyJson);
  } catch (error) {
    throw error instanceof StrategyFault
      ? error
      : new StrategyFault('kept a memory that holds itself, or is nested too deeply. It must be a JSON value.');
  }
  const fits = 3 * text.length <= MOST_MEMORY_BYTES || new TextEncoder().encode(text).length <= MOST_MEMORY_BYTES;
  demand(fits, () => 'kept over 1 MB of JSON in its memory. Keep less.');
  return text;
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
