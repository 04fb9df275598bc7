import { Buffer } from "node:buffer";

/** Keeps the start and the end of a stream, up to `limit` bytes in total. */
export class OutputBuffer {
  private readonly head: Uint8Array;
  private readonly tail: Uint8Array;
  private size = 0;

  constructor(limit: number) {
    this.head = new Uint8Array(limit / 2);
    this.tail = new Uint8Array(limit / 2);
  }

  readonly write = (chunk: Uint8Array): number => {
    const half = this.head.length;
    for (const byte of chunk) {
      if (this.size < half) this.head[this.size] = byte;
      else this.tail[this.size % half] = byte;
      this.size += 1;
    }
    return chunk.length;
  };

  text(): string {
    const half = this.head.length;
    const decode = (...parts: Uint8Array[]): string =>
      new TextDecoder().decode(Buffer.concat(parts));
    if (this.size <= 2 * half) {
      return decode(
        this.head.subarray(0, this.size),
        this.tail.subarray(0, Math.max(0, this.size - half)),
      );
    }
    const oldest = this.size % half;
    return `${decode(this.head)}\n[...]\n${decode(this.tail.subarray(oldest), this.tail.subarray(0, oldest))}`;
  }
}
