import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import envPaths from 'env-paths';
import { version } from '../../../package.json';
import { DEFAULT_LIMITS, type Limits } from '../../relay/limits.ts';
import type { Location } from '../../relay/storage/location.ts';

// A browser stores notes for each address, so falling back to a free port would look like losing them.
const DEFAULT_PORT = 4173;
// A writer's permit lets them test guesses at the token on their own machine, where no limit applies.
const LEAST_TOKEN_LENGTH = 16;
const MOST_TOKEN_LENGTH = 200;

interface LimitFlag {
  readonly flag: string;
  readonly help: string;
  /** How many of the limit's units make one of the flag's. */
  readonly unit?: number;
  readonly most?: number;
}

const LIMIT_FLAGS: Record<keyof Limits, LimitFlag> = {
  rooms: { flag: '--max-rooms', help: 'shared rooms' },
  roomBytes: { flag: '--max-room-mb', help: 'megabytes in a room', unit: 1e6 },
  // A longer list of files would not fit in a socket's buffer.
  roomFiles: { flag: '--max-room-files', help: 'files in a room', most: 40_000 },
  sockets: { flag: '--max-sockets', help: 'sockets in all' },
  socketsPerAddress: { flag: '--max-address-sockets', help: 'sockets from one address' },
  socketsPerRoom: { flag: '--max-room-sockets', help: 'sockets in a room' },
  requestsPerSecond: { flag: '--max-rate', help: 'requests a second from a socket' },
  requestBurst: { flag: '--max-burst', help: 'requests at once from a socket' },
  bufferBytes: { flag: '--max-buffer-mb', help: 'megabytes that wait for a socket, each way', unit: 1e6 },
  helloMs: { flag: '--hello-seconds', help: 'time for a new socket to name its room', unit: 1000, most: 3600 },
  pingMs: { flag: '--ping-seconds', help: 'time between pings, which find dead sockets', unit: 1000, most: 3600 },
};

interface Flags {
  readonly port: number;
  readonly host?: string;
  readonly lan?: boolean;
  readonly data?: string;
  readonly database?: string;
  readonly behindProxy?: boolean;
  readonly showToken?: boolean;
  readonly backup?: string;
}

export interface Settings extends Flags {
  readonly location: Location;
  readonly limits: Partial<Limits>;
  readonly token: string | undefined;
}

function wholeNumber(what: string, least: number, most: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    throw new InvalidArgumentError(`${what} is a number from ${least} to ${most}.`);
  };
}

/** Adds a flag for each limit, and gives an object that parsing fills. */
function addLimitFlags(command: Command): Partial<Limits> {
  const limits: Partial<Record<keyof Limits, number>> = {};
  command.optionsGroup('Limits of the relay:');
  for (const name of Object.keys(LIMIT_FLAGS) as (keyof Limits)[]) {
    const { flag, help, unit = 1, most = 1e9 } = LIMIT_FLAGS[name];
    const read = wholeNumber('This limit', 1, most);
    command.option(`${flag} <n>`, `${help} (default: ${DEFAULT_LIMITS[name] / unit})`, (value) => {
      limits[name] = read(value) * unit;
    });
  }
  return limits;
}

function locationOf({ data, database }: Flags): Location {
  if (!database) return { kind: 'sqlite', folder: resolve(data ?? envPaths('herenote', { suffix: '' }).data) };
  if (data !== undefined) throw new Error('Rooms are kept in one place. Give --data or a database, not both.');
  // The address is not quoted, since it may have a password in it.
  if (!/^postgres(ql)?:\/\//.test(database) || !URL.canParse(database))
    throw new Error(
      'The database’s address must be like postgres://user:password@host/name. Percent-encode any signs.',
    );
  return { kind: 'postgres', url: database };
}

function tokenFromEnvironment(): string | undefined {
  const token = process.env.HERENOTE_TOKEN?.trim();
  if (!token) return undefined;
  if (token.length >= LEAST_TOKEN_LENGTH && token.length <= MOST_TOKEN_LENGTH) return token;
  const lengths = `${LEAST_TOKEN_LENGTH} to ${MOST_TOKEN_LENGTH}`;
  throw new Error(`HERENOTE_TOKEN must have ${lengths} characters. Change it, or unset it to have one generated.`);
}

/** From the command line and the environment. Exits on --help or a bad flag, and throws on other bad settings. */
export function readSettings(): Settings {
  const command = new Command('herenote')
    .description(
      'Serves the Herenote app, and a relay through which rooms can be shared. ' +
        'Notes stay in the browser, and belong to the address at which they were made.',
    )
    .version(version)
    .option('-p, --port <number>', 'the port, or 0 for any free one', wholeNumber('A port', 0, 65_535), DEFAULT_PORT)
    .option('--lan', 'serve the local network too, over HTTPS, and print a QR code')
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1, or all with --lan)')
    .option('--data <folder>', 'where shared rooms are kept, encrypted (default: your data folder)')
    .addOption(new Option('--database <url>', 'keep them in PostgreSQL instead').env('HERENOTE_DATABASE'))
    .option('--behind-proxy', 'believe X-Forwarded-For, and ask even this machine for the token')
    .addOption(new Option('--show-token', 'print the token that lets other machines share a room').conflicts('backup'))
    .option('--backup <file>', 'copy the shared rooms to a file, also while a relay runs');
  const limits = addLimitFlags(command);
  const flags = command.parse().opts<Flags>();
  return { ...flags, limits, location: locationOf(flags), token: tokenFromEnvironment() };
}
