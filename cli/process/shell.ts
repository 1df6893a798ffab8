/** A command line that a POSIX shell reads back as these words. */
export function shellCommand(words: readonly string[]): string {
  return words.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(' ');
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
