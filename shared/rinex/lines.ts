import { InputError } from '../errors';
import { MAX_LINE_BYTES } from '../formats/limits';
import { ByteWriter, CR, LF } from './bytes';

/** Cuts text that arrives in chunks into lines, ended by LF or CR LF, for a subclass to read. */
export abstract class LineReader {
  /** Of the line being read, from 1. */
  protected lineNumber = 0;
  /** Where in the whole text that line starts, and the next. */
  protected lineOffset = 0;
  protected nextOffset = 0;
  private readonly begun = new ByteWriter();

  constructor(protected readonly name: string) {}

  /** `end` is before the line end. The bytes are valid only during the call. */
  protected abstract readLine(bytes: Uint8Array, start: number, end: number): void;

  push(chunk: Uint8Array): void {
    const { begun } = this;
    let start = 0;
    for (let end = chunk.indexOf(LF); end >= 0; end = chunk.indexOf(LF, start)) {
      if (begun.length === 0) {
        this.takeLine(chunk, start, end);
      } else {
        this.keep(chunk.subarray(start, end));
        this.takeLine(begun.bytes, 0, begun.length);
        begun.length = 0;
      }
      start = end + 1;
    }
    this.keep(chunk.subarray(start));
  }

  /** What has come since the last line end. */
  protected get unfinishedLine(): Uint8Array {
    return this.begun.bytes.subarray(0, this.begun.length);
  }

  protected fail(cause: string, line = this.lineNumber): never {
    throw new InputError(this.name, line, cause);
  }

  private keep(part: Uint8Array): void {
    this.checkLength(this.begun.length + part.length);
    this.begun.write(part);
  }

  private takeLine(bytes: Uint8Array, start: number, end: number): void {
    this.checkLength(end - start);
    this.lineNumber++;
    this.lineOffset = this.nextOffset;
    this.nextOffset += end + 1 - start;
    // A transfer in text mode gives a DOS file a second CR.
    let last = end;
    while (last > start && bytes[last - 1] === CR) last--;
    this.readLine(bytes, start, last);
  }

  private checkLength(length: number): void {
    if (length > MAX_LINE_BYTES) this.fail(`the line is longer than ${MAX_LINE_BYTES} bytes`, this.lineNumber + 1);
  }
}
