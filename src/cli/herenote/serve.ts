import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { isIPv6, type AddressInfo } from 'node:net';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { attachRelay } from '../../relay/attach.ts';
import { Log } from '../../relay/log.ts';
import { Relay } from '../../relay/relay.ts';
import { backendAt } from '../../relay/storage/location.ts';
import type { Settings } from './flags.ts';
import { serveApp } from './serve-app.ts';

const APP_FOLDER = join(dirname(fileURLToPath(import.meta.url)), '..', 'app');
// A database that has stopped answering must not keep the process alive. All that was acknowledged is on disk.
const STOPPING_MS = 8000;

async function listen(server: Server, port: number, host: string): Promise<AddressInfo> {
  try {
    await once(server.listen(port, host), 'listening');
    return server.address() as AddressInfo;
  } catch (cause) {
    const notOurs = `${host} is not an address of this machine. Choose another with --host.`;
    const advice: Record<string, string> = {
      EADDRINUSE: `Port ${port} is in use. Stop what is using it, or choose another with --port.`,
      EACCES: `Port ${port} is not allowed. Choose one above 1023 with --port.`,
      EADDRNOTAVAIL: notOurs,
      ENOTFOUND: notOurs,
    };
    const message = advice[(cause as NodeJS.ErrnoException).code ?? ''];
    throw message ? new Error(message, { cause }) : cause;
  }
}

function hostInUrl(address: string): string {
  if (address === '0.0.0.0' || address === '::') return '127.0.0.1';
  return isIPv6(address) ? `[${address}]` : address;
}

/** It names a command and not the token, because a service's output is kept in a log. */
function describeToken({ token, data, location }: Settings): string {
  const need = 'To share a room from another device, give it the token';
  if (token) return `${need} that is in HERENOTE_TOKEN.`;
  const quoted = (path: string): string => (/^[\w./-]+$/.test(path) ? path : `"${path}"`);
  const script = process.argv[1] ?? '';
  const nearby = relative('.', script);
  const command = `node ${quoted(nearby.startsWith('..') ? script : nearby)} --show-token`;
  if (location.kind === 'postgres') return `${need} that this prints, with the same database: ${command}`;
  return `${need} that this prints: ${command}${data ? ` --data ${quoted(location.folder)}` : ''}`;
}

/** Later signals are ignored: under npm, one Ctrl+C arrives twice. */
function untilAskedToStop(): Promise<unknown> {
  return new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
}

/** Serves the app and the relay until the process is asked to stop. Throws if it cannot listen. */
export async function serve(settings: Settings): Promise<void> {
  const { lan, host, location, limits, token, behindProxy } = settings;
  const app = serveApp(APP_FOLDER);
  const network = lan ? await import('./lan.ts') : undefined;
  const pem = await network?.loadCertificate();
  const server = pem ? createSecureServer({ cert: pem, key: pem }) : createServer();
  const { address, port } = await listen(server, settings.port, host ?? (lan ? '0.0.0.0' : '127.0.0.1'));
  const log = new Log(console.log);
  const relay = new Relay({ location, log, limits, token, isBehindProxy: behindProxy });
  attachRelay(server, relay, app);
  const stopping = untilAskedToStop();

  const lines = [
    `Herenote is at ${lan ? 'https' : 'http'}://${hostInUrl(address)}:${port}/ until you press Ctrl+C.`,
    network?.describeLanAddresses(port) ?? 'For a phone on the same network, add --lan.',
    `Rooms that are shared are kept, encrypted, in ${backendAt(location).name}.`,
  ];
  if (lan || host || behindProxy) lines.push(describeToken(settings));
  console.log(lines.join('\n'));

  await stopping;
  setTimeout(() => {
    log.tell('Herenote has stopped without waiting any longer for its database.');
    process.exit(1);
  }, STOPPING_MS).unref();
  server.close();
  await relay.close();
  server.closeAllConnections();
  log.tell('Herenote has stopped.');
}
