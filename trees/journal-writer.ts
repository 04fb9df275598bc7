import {
  closeSync,
  fdatasync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  writeFileSync,
} from "node:fs";
import { promisify } from "node:util";
import type { JournalEntry } from "./journal-entry.js";
import { runFiles } from "./run-files.js";

/** Appends whole lines. When `append` returns, no kill of this process can lose the entry. */
export class JournalWriter {
  private readonly file: number;
  private size: number;
  private torn: boolean;

  constructor(dir: string) {
    this.file = openSync(runFiles(dir).journal, "a+");
    this.size = fstatSync(this.file).size;
    const last = Buffer.alloc(1);
    this.torn =
      this.size > 0 && readSync(this.file, last, 0, 1, this.size - 1) === 1 && last[0] !== 0x0a;
    if (this.torn) this.size = this.endOfLastLine();
  }

  append({ evaluation, ...rest }: JournalEntry): void {
    const line = Buffer.from(`${JSON.stringify({ evaluation, ...rest })}\n`);
    // A kill or a full disk may have left part of a line, which would spoil this one too.
    if (this.torn) ftruncateSync(this.file, this.size);
    this.torn = true;
    writeFileSync(this.file, line);
    this.torn = false;
    this.size += line.length;
  }

  /** Makes what was appended survive a power cut too. */
  sync(): Promise<void> {
    return promisify(fdatasync)(this.file);
  }

  close(): void {
    closeSync(this.file);
  }

  private endOfLastLine(): number {
    const chunk = Buffer.alloc(2 ** 16);
    for (let end = this.size; end > 0; end -= chunk.length) {
      const start = Math.max(0, end - chunk.length);
      const length = readSync(this.file, chunk, 0, end - start, start);
      const at = chunk.subarray(0, length).lastIndexOf(0x0a);
      if (at >= 0) return start + at + 1;
    }
    return 0;
  }
}
