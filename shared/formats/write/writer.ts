import type { Component } from '../../geodesy/local-frame';
import type { Series } from '../../series/series';
import type { Offset } from './offsets';

/** One station on its way into a format. */
export interface Writing {
  readonly series: Series;
  /** Its name as one plain word that no other station has. */
  readonly word: string;
  readonly offsets: readonly Offset[];
  readonly createdMs: number;
  /** Says what the file holds otherwise than the series does. */
  warn(doubt: string): void;
}

export interface WrittenFile {
  /** What follows the station in the file's usual name, such as ".neu". */
  readonly ending: string;
  /** In a format that has a file for each. */
  readonly component?: Component;
  /** Made as they are asked for. The first is the whole header. */
  readonly lines: Iterable<string>;
}

export interface Writer {
  /** Also its extension. */
  readonly id: string;
  readonly hasOffsets: boolean;
  /** Whether the rows of several stations may stand under one header. */
  readonly holdsSeveral: boolean;
  /** Why the format cannot hold a series, if it cannot. */
  obstacle?(series: Series): string | null;
  /** Warns at once, before any line is made. */
  write(writing: Writing): WrittenFile[];
}
