import { once } from 'node:events';
import { fstatSync, rmSync } from 'node:fs';
import { connect, createServer, type Server } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../../shared/util/errors.js';

/**
 * Claims an open file for this process, under whatever name it was opened. The claim is a listening local socket, so
 * the system drops it the moment that the process dies. Gives the way to release it, or undefined if another has it.
 */
export async function lockFile(file: number): Promise<(() => void) | undefined> {
  const { dev, ino } = fstatSync(file, { bigint: true });
  const name = `gnd-trace-${dev}-${ino}`;
  const server =
    process.platform === 'linux'
      ? await listenOn(`\0${name}`)
      : process.platform === 'win32'
        ? await listenOn(`\\\\.\\pipe\\${name}`)
        : await listenOnFile(join(tmpdir(), name));
  return server && (() => void server.close());
}

async function listenOn(path: string): Promise<Server | undefined> {
  const server = createServer((socket) => socket.destroy()).unref();
  try {
    await once(server.listen({ path, exclusive: true }), 'listening');
    return server;
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE') return undefined;
    throw error;
  }
}

/** A socket's file outlives its process, so one that nobody answers on is taken over. */
async function listenOnFile(path: string): Promise<Server | undefined> {
  const probe = connect(path);
  const isHeld = await once(probe, 'connect').then(Boolean, () => false);
  probe.destroy();
  if (isHeld) return undefined;
  rmSync(path, { force: true });
  return listenOn(path);
}
