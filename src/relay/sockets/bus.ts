/** What one relay tells the others on its database. Any of it may be lost. */
export interface News {
  readonly share: string;
  /** A message for the share's sockets. Without one, the news is that the share has changed in the database. */
  readonly message?: Uint8Array;
}

export interface Bus {
  publish(news: News): void;
  close(): Promise<void>;
}

/** `hear` gets what other relays publish. */
export type OpenBus = (hear: (news: News) => void) => Bus;
