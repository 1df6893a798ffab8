// A run's core also plays in a browser, where these are undefined. Under Node they are faster or smaller.
const node = globalThis.process as NodeJS.Process | undefined;

export const buffer = node?.getBuiltinModule?.('node:buffer');
export const crypto = node?.getBuiltinModule?.('node:crypto');
export const zlib = node?.getBuiltinModule?.('node:zlib');
