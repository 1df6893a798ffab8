import { COMMAND_GROUPS, COMMANDS } from './commands/index.js';

const FIRST_STEPS = [
  ['Try it in a browser', 'gnd playground'],
  ['Play one run, in which a link fails and is repaired', 'gnd run backbone --then close=PRG-VIE --then name=repaired'],
  [
    'Set two latencies side by side, over 20 seeds',
    'gnd compare backbone --rules async --vary latency=10,100 --seeds 20',
  ],
];

/** What `gnd --help` prints. yargs cannot put commands under headings. */
export function overview(): string {
  const width = Math.max(...COMMANDS.map(({ usage }) => usage.length));
  const groups = Object.entries(COMMAND_GROUPS).map(([heading, commands]) =>
    [`${heading}:`, ...commands.map(({ usage, summary }) => `  gnd ${usage.padEnd(width)}  ${summary}`)].join('\n'),
  );
  return [
    'Selfish players each choose a route, a tree or a machine. gnd plays their moves, and says what the outcome costs.',
    'Usage: gnd <command>',
    ...groups,
    ['To begin with:', ...FIRST_STEPS.map(([purpose, command]) => `  # ${purpose}\n  ${command}`)].join('\n'),
    "gnd <command> --help gives a command's flags and examples, and gnd --version the version.",
  ].join('\n\n');
}
