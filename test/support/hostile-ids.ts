export const HOSTILE_IDS = [
  '__proto__',
  'constructor',
  '=1+1',
  '10',
  'a,"b"\nc',
  '\u001b[2J',
  '\u009b31m\u202e',
  '<b>',
];

/** A control character other than a newline, or one that turns text round. */
export const STEERS_A_TERMINAL = /(?!\n)[\p{Cc}\u202e]/u;

/** Each id names a job and a machine. The jobs start together on another machine, and each moves to its own. */
export function hostileScenario() {
  return {
    format: 'gnd-scenario/1',
    name: '\u001b[2J\u009b31m',
    cost: { xi: 1, alpha: 2 },
    resources: [...HOSTILE_IDS, 'crowded'].map((id) => ({ id })),
    requests: HOSTILE_IDS.map((id) => ({ id, type: 'job', weights: { [id]: 2, crowded: 3 }, start: ['crowded'] })),
  };
}
