/** The package's version. A test holds it to package.json. */
export const VERSION = '1.0.0';

/** Rises whenever a release changes the moves of any run. Traces and saved comparisons carry it. */
export const ENGINE = 1;
