/** The package's version. A test holds it to package.json. */
export const VERSION = '1.2.0';

/** The latest engine version. It rises when a release changes any run's moves, and `engineOf` says whose. */
export const ENGINE = 2;
