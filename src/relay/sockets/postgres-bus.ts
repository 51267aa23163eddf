import type { Client } from 'pg';
import { describeError, type Log } from '../log.ts';
import { connectionSettings, loadPg } from '../storage/postgres.ts';
import type { Bus, News } from './bus.ts';

const RECONNECT_MS = 500;
// News that cannot be sent soon is of no use, and would only take up memory.
const MOST_WAITING = 2000;
const PAYLOAD = /^([0-9a-f]{32})(?: (.+))?$/;

/**
 * Carries news between relays by NOTIFY, on a connection of its own. Inside a write's transaction, NOTIFY would hold a
 * lock on the whole server until the disk had answered.
 */
export class PostgresBus implements Bus {
  readonly #url: string;
  readonly #log: Log;
  readonly #hear: (news: News) => void;
  readonly #waiting = new Set<string>();
  #connecting: Promise<void>;
  #client: Client | undefined;
  #retry: NodeJS.Timeout | undefined;
  #isSending = false;
  #isClosed = false;

  constructor(url: string, log: Log, hear: (news: News) => void) {
    this.#url = url;
    this.#log = log;
    this.#hear = hear;
    this.#connecting = this.#connect();
  }

  publish({ share, message }: News): void {
    if (this.#waiting.size >= MOST_WAITING) return;
    this.#waiting.add(message ? `${share} ${Buffer.from(message).toString('base64')}` : share);
    void this.#send();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    await this.#connecting;
    const client = this.#client;
    // The last news is that this relay's sockets have left.
    if (client) await this.#notify(client).catch(() => {});
    await client?.end();
  }

  async #connect(): Promise<void> {
    let client: Client | undefined;
    try {
      client = new (await loadPg()).Client(connectionSettings(this.#url));
      await this.#listen(client);
    } catch (error) {
      this.#reconnect(client, error);
    }
  }

  async #listen(client: Client): Promise<void> {
    client.on('error', (error) => this.#lose(client, error));
    await client.connect();
    const { rows } = await client.query<{ own: number }>('select pg_backend_pid() as own');
    client.on('notification', ({ processId, payload = '' }) => {
      const [, share, encoded] = PAYLOAD.exec(payload) ?? [];
      if (!share || processId === rows[0]?.own) return;
      this.#hear({ share, message: encoded ? Buffer.from(encoded, 'base64') : undefined });
    });
    await client.query('set synchronous_commit = off; listen herenote');
    this.#client = client;
    void this.#send();
  }

  #lose(client: Client, error: unknown): void {
    if (client !== this.#client) return;
    this.#client = undefined;
    this.#reconnect(client, error);
  }

  #reconnect(client: Client | undefined, error: unknown): void {
    client?.end().catch(() => {});
    this.#waiting.clear();
    if (this.#isClosed) return;
    this.#log.warn(`The relay cannot hear other relays, and will keep trying: ${describeError(error)}`);
    this.#retry = setTimeout(() => {
      this.#connecting = this.#connect();
    }, RECONNECT_MS);
  }

  async #send(): Promise<void> {
    if (this.#isSending) return;
    this.#isSending = true;
    while (this.#client && this.#waiting.size > 0) {
      const client = this.#client;
      await this.#notify(client).catch((error: unknown) => this.#lose(client, error));
    }
    this.#isSending = false;
  }

  async #notify(client: Client): Promise<void> {
    const payloads = [...this.#waiting];
    this.#waiting.clear();
    await client.query(`select pg_notify('herenote', payload) from unnest($1::text[]) as payload`, [payloads]);
  }
}
