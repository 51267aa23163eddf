import type { RequestListener, Server } from 'node:http';
import type { Relay } from './relay.ts';

/** Has the server give the relay its two paths, and every other request to `serveRest`. */
export function attachRelay(server: Server, relay: Relay, serveRest: RequestListener): void {
  server.on('request', (request, response) => {
    if (!relay.serve(request, response)) serveRest(request, response);
  });
  server.on('upgrade', (request, stream, head) => {
    if (relay.upgrade(request, stream, head)) return;
    // Node has handed the connection over, and a reset would otherwise end the process.
    stream.on('error', () => {});
    stream.end('HTTP/1.1 404 Not Found\r\nconnection: close\r\n\r\n', () => stream.destroy());
  });
}
