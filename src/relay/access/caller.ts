import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';

/** Who has opened a socket. */
export interface Caller {
  /** What limits are counted against: an IPv4 address, or an IPv6 network. */
  readonly address: string;
  /** A program on this machine, or a page that this machine served to itself. */
  readonly isLocal: boolean;
}

const LOOPBACK_ADDRESS = /^(127\.\d+\.\d+\.\d+|::1)$/;
const LOOPBACK_HOST = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])(:\d+)?$/i;
const PROXY_HEADER = /^(forwarded|via|x-forwarded-.*|x-real-ip|cf-connecting-ip|true-client-ip)$/;

const withoutMapping = (address: string): string => address.replace(/^::ffff:(?=\d+\.)/i, '');

/** One IPv6 customer has a whole /64, so single addresses would limit nobody. */
function networkOf(address: string): string {
  if (isIP(address) !== 6) return address;
  const [before = [], after = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const zeros = Array<string>(8 - before.length - after.length).fill('0');
  const groups = [...before, ...zeros, ...after].slice(0, 4);
  return `${groups.map((group) => parseInt(group, 16).toString(16)).join(':')}::/64`;
}

/** The last address is the one that the proxy saw. Those before it are the caller's own claims. */
function forwardedAddress(headers: IncomingHttpHeaders): string | undefined {
  const last = String(headers['x-forwarded-for']).split(',').at(-1)?.trim() ?? '';
  return isIP(last) ? withoutMapping(last) : undefined;
}

/** Any page can open a socket to loopback, and a proxy does so for the whole world. The headers give both away. */
function hasLocalHeaders(headers: IncomingHttpHeaders): boolean {
  if (Object.keys(headers).some((name) => PROXY_HEADER.test(name))) return false;
  if (!LOOPBACK_HOST.test(headers.host ?? '')) return false;
  return headers.origin === undefined || LOOPBACK_HOST.test(headers.origin.replace(/^https?:\/\//, ''));
}

/**
 * Tells who is calling, from the connection's other end and the request's headers. X-Forwarded-For is believed from
 * this machine. With `isBehindProxy` it is believed from anywhere, and nobody is local.
 */
export function identifyCaller(remoteAddress: string, headers: IncomingHttpHeaders, isBehindProxy: boolean): Caller {
  const peer = withoutMapping(remoteAddress);
  const isLoopback = LOOPBACK_ADDRESS.test(peer);
  const forwarded = isLoopback || isBehindProxy ? forwardedAddress(headers) : undefined;
  return { address: networkOf(forwarded ?? peer), isLocal: isLoopback && !isBehindProxy && hasLocalHeaders(headers) };
}
