/** Takes a remark for the user that is no error. The command line prints it on standard error. */
export type OnNote = (note: string) => void;

const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const LONGEST_QUOTE = 80;

/** Spells out control characters, so that a user's text cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** A user's text as it stands in a message. */
export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text)}"`;
}

/** What a user's module gave, for an error. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the text ${quote(value)}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise';
  const kind = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? 'Object';
  return kind === 'Array' ? 'a list' : kind === 'Object' ? 'an object' : `an object of the class ${kind}`;
}
