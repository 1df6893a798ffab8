// A run's core also plays in a browser, where these are undefined. Under Node they are faster or smaller.
const node = globalThis.process?.getBuiltinModule as typeof process.getBuiltinModule | undefined;

export const crypto = node?.('node:crypto');
export const zlib = node?.('node:zlib');
