export interface Entry {
  readonly name: string;
  readonly bytes?: number;
}

export const MOST_LISTING_BYTES = 40e6;

/** By which a server knows the state of a file again: its ETag and Last-Modified, or FTP's time and size. */
export interface Edition {
  readonly tag?: string;
  readonly modified?: string;
}

/** For a file that changes under one name, or that a web service makes. */
export interface Wish {
  /** With its question mark. */
  readonly query?: string;
  readonly accept?: string;
  /** The file is sent only if it is no longer this. */
  readonly held?: Edition;
  onSize?(bytes: number): void;
}

/** One line to a source, doing one thing at a time. Time-outs and retries are the business of its `Host`. */
export interface Connection {
  /** Connects and logs in. */
  open(): Promise<void>;
  /** Null when the server does not tell what the folder holds. `all` asks FTP for its folders too, and HTTP for any link. */
  list(folder: string, onBytes: (count: number) => void, all?: boolean): Promise<Entry[] | null>;
  read(path: string, onChunk: (chunk: Buffer) => void): Promise<void>;
  /** Null when the file is still the one that is held. */
  readChanged?(path: string, onChunk: (chunk: Buffer) => void, wish: Wish): Promise<Edition | null>;
  /** At once, whatever it is doing. */
  close(): void;
}
