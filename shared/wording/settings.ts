import { isRecord } from '../util/guards.js';
import { formatNumber } from '../util/numbers.js';
import { flagOf } from '../util/option-table.js';

const MOST_LISTED = 4;

/** Options by their flags' names, such as "close PRG-VIE, menu 2". */
export function describeSettings(settings: Record<string, unknown>): string {
  const textOf = (value: unknown): string => {
    if (Array.isArray(value)) {
      const rest = value.length > MOST_LISTED ? ` and ${formatNumber(value.length - MOST_LISTED)} more` : '';
      return value.slice(0, MOST_LISTED).map(textOf).join(',') + rest;
    }
    if (!isRecord(value)) return String(value);
    return Object.entries(value)
      .map(([key, own]) => `${flagOf(key)}=${textOf(own)}`)
      .join(':');
  };
  return Object.entries(settings)
    .map(([key, value]) => (value === true ? flagOf(key) : `${flagOf(key)} ${textOf(value)}`))
    .join(', ');
}
