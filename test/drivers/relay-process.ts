import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { newFolder } from './relay.ts';

/** Flags that put every limit out of a benchmark's reach. */
export const RAISED_LIMITS = [
  'rooms',
  'room-mb',
  'sockets',
  'address-sockets',
  'room-sockets',
  'rate',
  'burst',
  'buffer-mb',
].flatMap((name) => [`--max-${name}`, '1000000']);

export interface ProcessSetup {
  readonly folder?: string;
  readonly port?: number;
  /** A PostgreSQL address, in place of the folder. */
  readonly database?: string;
  readonly flags?: readonly string[];
  readonly env?: Record<string, string>;
  /** The built command, if not this checkout's. */
  readonly script?: string;
}

/** Runs the built `herenote` command with only these flags, and none of the developer's own settings. */
export function runHerenote(
  flags: readonly string[],
  { env, script = resolve('dist/lib/herenote.js') }: ProcessSetup = {},
) {
  const { HERENOTE_TOKEN: _, HERENOTE_DATABASE: __, ...inherited } = process.env;
  const child = spawn(process.execPath, [script, ...flags], { env: { ...inherited, ...env } });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk));
  const exited = once(child, 'close').then(([code]) => ({ code: code as number | null, printed }));
  return { child, exited, printed: () => printed };
}

/** `herenote` as a child process, on loopback. It needs `npm run build`. */
export async function startRelayProcess({
  folder = newFolder(),
  port = 0,
  database,
  flags = [],
  env,
  script,
}: ProcessSetup = {}) {
  const { child, exited, printed } = runHerenote(
    ['--port', `${port}`, ...(database ? [] : ['--data', folder]), ...flags],
    {
      env: { ...(database && { HERENOTE_DATABASE: database }), ...env },
      script,
    },
  );
  const failed = exited.then(() => Promise.reject(new Error(`herenote did not start:\n${printed()}`)));
  await Promise.race([once(child.stdout, 'data'), failed]);
  const url = /http\S+/.exec(printed())[0];
  return {
    url,
    port: Number(new URL(url).port),
    folder,
    pid: child.pid,
    printed,
    /** Gives its exit code and all that it printed. */
    stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}
