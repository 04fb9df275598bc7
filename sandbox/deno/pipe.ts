const CAPACITY = 2 ** 16;
/** Indices into the header. A blocked reader or writer waits on the `CHANGES` counter. */
const [CHANGES, READ, WRITTEN, CLOSED, READER_WAITS, WRITER_WAITS] = [0, 1, 2, 3, 4, 5];
const HEADER_BYTES = 24;

/** A blocking pipe between two workers, in memory that they share. */
export class Pipe {
  private readonly header: Int32Array;
  private readonly ring: Uint8Array;

  constructor(readonly memory = new SharedArrayBuffer(HEADER_BYTES + CAPACITY)) {
    this.header = new Int32Array(memory, 0, HEADER_BYTES / 4);
    this.ring = new Uint8Array(memory, HEADER_BYTES);
  }

  /** Returns the number of bytes read, or 0 once the pipe is closed and empty. */
  readonly read = (into: Uint8Array): number => {
    this.waitUntil(READER_WAITS, () => this.size() > 0);
    const [from, count] = [this.load(READ), Math.min(into.length, this.size())];
    for (let i = 0; i < count; i++) into[i] = this.ring[(from + i) & (CAPACITY - 1)] ?? 0;
    this.advance(READ, count);
    return count;
  };

  /** Returns the number of bytes written. Writes to a closed pipe are discarded. */
  readonly write = (bytes: Uint8Array): number => {
    this.waitUntil(WRITER_WAITS, () => this.size() < CAPACITY);
    if (this.load(CLOSED)) return bytes.length;
    const [to, count] = [this.load(WRITTEN), Math.min(bytes.length, CAPACITY - this.size())];
    for (let i = 0; i < count; i++) this.ring[(to + i) & (CAPACITY - 1)] = bytes[i] ?? 0;
    this.advance(WRITTEN, count);
    return count;
  };

  close(): void {
    this.advance(CLOSED, 1);
  }

  isBlocked(end: "reader" | "writer"): boolean {
    return this.load(end === "reader" ? READER_WAITS : WRITER_WAITS) === 1;
  }

  private waitUntil(flag: number, ready: () => boolean): void {
    for (let seen = this.load(CHANGES); !ready() && !this.load(CLOSED); seen = this.load(CHANGES)) {
      Atomics.store(this.header, flag, 1);
      Atomics.wait(this.header, CHANGES, seen);
      Atomics.store(this.header, flag, 0);
    }
  }

  private advance(index: number, count: number): void {
    Atomics.add(this.header, index, count);
    Atomics.add(this.header, CHANGES, 1);
    Atomics.notify(this.header, CHANGES);
  }

  private size(): number {
    return (this.load(WRITTEN) - this.load(READ)) | 0;
  }

  private load(index: number): number {
    return Atomics.load(this.header, index);
  }
}
