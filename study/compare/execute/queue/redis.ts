import { Redis } from 'ioredis';
import { InputError, messageOf, RunError } from '../../../../shared/util/errors.js';
import { printable, type OnNote } from '../../../../shared/util/text.js';

const CONNECT_WITHIN_MS = 5000;
const RECONNECT_EVERY_MS = 500;
/** BullMQ's own least version. */
const OLDEST_REDIS = 5;

export interface RedisAddress {
  url: string;
  /** Without the user and the password. It is the only form that is ever printed. */
  shown: string;
}

export function readAddress(url: string): RedisAddress {
  const parts = URL.canParse(url) ? new URL(url) : undefined;
  // A password with a bare / ? or # in it would be taken for a host and a path, and printed.
  const isPlain = parts?.hostname && /^\/?\d*$/.test(parts.pathname + parts.search + parts.hash);
  if (parts && isPlain && /^rediss?:\/\//.test(url) && isWellEscaped(url))
    return { url, shown: printable(`${parts.protocol}//${parts.host}${parts.pathname}`) };
  throw new InputError(
    'The address of a queue must be like redis://HOST or redis://:PASSWORD@HOST:PORT/DATABASE, or rediss:// for TLS. ' +
      'In a password, write / ? # and % as %2F %3F %23 and %25.',
  );
}

function isWellEscaped(url: string): boolean {
  try {
    decodeURIComponent(url);
    return true;
  } catch {
    return false;
  }
}

/** Fails unless the server answers soon. Once it has, the client reconnects for ever, and commands wait for that. */
export async function connect({ url, shown }: RedisAddress, signal?: AbortSignal): Promise<Redis> {
  const redis = new Redis(url, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_EVERY_MS,
    disconnectTimeout: 0,
    enableReadyCheck: false,
  });
  // The first error is the one that says why. The listener stays, as the client would print the later ones.
  const refusal = new Promise<never>((_, reject) => redis.on('error', reject));
  const greet = async (): Promise<void> => {
    await redis.ping();
    // The check waits out a restart. It needs INFO, and prints a warning for a user who is denied that.
    redis.options.enableReadyCheck = await redis.info('server').then(Boolean, () => false);
  };
  try {
    await within(CONNECT_WITHIN_MS, Promise.race([refusal, redis.connect().then(greet)]), signal);
    return redis;
  } catch (error) {
    redis.disconnect();
    signal?.throwIfAborted();
    throw new RunError(`Cannot use Redis at ${shown}: ${explainFailure(error)}`);
  }
}

/** Holds the server to what BullMQ needs, unless it denies INFO. One that is too old is disconnected. */
export async function checkServer(redis: Redis, { shown }: RedisAddress, onNote: OnNote): Promise<void> {
  const info = await within(CONNECT_WITHIN_MS, redis.info()).catch(() => '');
  const [version, policy] = ['redis_version', 'maxmemory_policy'].map(
    (field) => new RegExp(`^${field}:(\\S+)`, 'm').exec(info)?.[1],
  );
  if (version !== undefined && parseInt(version) < OLDEST_REDIS) {
    redis.disconnect();
    const fault = `it has version ${printable(version)}, and the queue needs ${OLDEST_REDIS}.0 or later`;
    throw new RunError(`Cannot use Redis at ${shown}: ${fault}. Install a newer redis-server.`);
  }
  if (policy !== undefined && policy !== 'noeviction') {
    const fault = `Redis at ${shown} has the eviction policy ${printable(policy)}, so it may drop runs when it is full`;
    onNote(`${fault}, and a comparison would wait for them for ever. Start it with --maxmemory-policy noeviction.`);
  }
}

const REFUSED = /NOPERM|ACL failure|user executing the script|unknown command/i;

const FIXES: [cause: RegExp, fix: string][] = [
  [/OOM|maxmemory/, 'Redis is out of memory: raise its maxmemory, or free some.'],
  [/MISCONF/, 'Redis cannot save to its disk: make room there, or start it with --save "".'],
  [/READONLY/, 'That server is a replica: name its primary.'],
  [REFUSED, 'Its user needs the keys gnd:* and every command but the dangerous ones: ~gnd:* +@all -@dangerous.'],
  [/WRONGPASS|NOAUTH|AUTH/, 'Check the user and the password in the address.'],
  [/DB index/, 'Check the number of the database in the address.'],
  [/altnames|does not match certificate/i, 'Name the host as its certificate does.'],
  [/certificate has expired/i, 'Give the server a new certificate.'],
  [/certificate/i, 'To trust its certificate, set NODE_EXTRA_CA_CERTS to the PEM file of whoever signed it.'],
  [/SSL|TLS/, 'If that port has no TLS, write redis:// in place of rediss://.'],
];

/** The cause, and what to do about it. */
export function explainFailure(error: unknown): string {
  const message = messageOf(error instanceof AggregateError ? error.errors[0] : error);
  // Some replies quote the command that they refuse, or the script that it stood in.
  const cause = message.replace(/(, with args| script: |; if the root CA).*/s, '').replace(/\.?\s*$/, '');
  const [, fix] = FIXES.find(([pattern]) => pattern.test(cause)) ?? [];
  return `${cause}. ${fix ?? 'Check the address, whether it needs TLS (rediss://), and that redis-server runs there.'}`;
}

/** Whether Redis denies a command, so that it is no use trying again. */
export function isRefusal(error: unknown): boolean {
  return REFUSED.test(messageOf(error));
}

/** Stops waiting for Redis when time is up, or when the signal aborts. */
export async function within<Value>(milliseconds: number, work: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  let giveUp = (): void => undefined;
  const lateness = new Promise<never>((_, reject) => {
    giveUp = () => reject(new Error(`no answer in ${milliseconds / 1000} seconds`));
  });
  const timer = setTimeout(giveUp, signal?.aborted ? 0 : milliseconds);
  signal?.addEventListener('abort', giveUp);
  try {
    return await Promise.race([work, lateness]);
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  }
}
