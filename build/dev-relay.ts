import { join } from 'node:path';
import type { Plugin } from 'vite';
import { Log } from '../src/relay/log.ts';
import { Relay } from '../src/relay/relay.ts';

/** Gives the dev server a relay. Its rooms are kept in the bundler's cache, away from any real ones. */
export const devRelay: Plugin = {
  name: 'dev-relay',
  configureServer({ config, httpServer, middlewares }) {
    if (!httpServer) return;
    const relay = new Relay({
      location: { kind: 'sqlite', folder: join(config.cacheDir, 'relay') },
      log: new Log((line) => config.logger.info(line)),
      token: process.env.HERENOTE_TOKEN || undefined,
    });
    middlewares.use((request, response, next) => {
      if (!relay.serve(request, response)) next();
    });
    // Any other socket is the bundler's own.
    httpServer.on('upgrade', relay.upgrade.bind(relay));
    httpServer.on('close', () => void relay.close());
  },
};
