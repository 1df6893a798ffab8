import 'yargs';

declare module 'yargs' {
  interface Argv<T> {
    /** yargs has it, and its published types lack it. */
    usageConfiguration(configuration: { 'hide-types': boolean }): Argv<T>;
  }
}
