export interface Entry {
  readonly name: string;
  readonly bytes?: number;
}

export const MOST_LISTING_BYTES = 40e6;

/** One line to a source, doing one thing at a time. Time-outs and retries are the business of its `Host`. */
export interface Connection {
  /** Connects and logs in. */
  open(): Promise<void>;
  /** Null when the server does not tell what the folder holds. */
  list(folder: string, onBytes: (count: number) => void): Promise<Entry[] | null>;
  read(path: string, onChunk: (chunk: Buffer) => void): Promise<void>;
  /** At once, whatever it is doing. */
  close(): void;
}
