// Commands that are printed for the user to paste, in the shell that started this one.
import { POSIX, POWERSHELL, shellLine } from '../../shared/util/shell.js';

export { flagWords, pathWord, POSIX, POWERSHELL } from '../../shared/util/shell.js';

/** Git's Bash for Windows sets MSYSTEM. */
const USERS_SHELL = process.platform === 'win32' && !process.env.MSYSTEM ? POWERSHELL : POSIX;

export function shellCommand(
  words: readonly string[],
  variables: Record<string, string> = {},
  shell = USERS_SHELL,
): string {
  return shellLine(words, variables, shell);
}

/** This process's command line without some of its flags. Those in `valued` take a value. */
export function ownArgumentsWithout(valued: readonly string[], switches: readonly string[]): string[] {
  const words = process.argv.slice(2).filter((word) => word !== '--');
  const isOneOf = (names: readonly string[], word: string): boolean =>
    names.some((name) => word.split('=')[0] === `--${name}`);
  const isValue = (index: number): boolean =>
    [...valued, ...(/^(true|false)$/.test(words[index]) ? switches : [])].some(
      (name) => words[index - 1] === `--${name}`,
    );
  return words.filter((word, index) => !isOneOf(valued, word) && !isOneOf(switches, word) && !isValue(index));
}
