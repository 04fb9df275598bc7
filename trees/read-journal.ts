import { createReadStream, existsSync } from "node:fs";
import { type JournalEntry, journalEntrySchema } from "./journal-entry.js";
import { runFiles } from "./run-files.js";

export interface JournalOptions {
  /** Only these evaluations. The other lines are not parsed. */
  readonly only?: ReadonlySet<number>;
  /** Leaves out what the sandbox said, which only a resume needs. */
  readonly withoutJobs?: boolean;
  readonly warn?: (message: string) => void;
}

/** Streams the entries. A last line without its line end was never acknowledged, and is left out. */
export async function* readJournal(
  dir: string,
  { only, withoutJobs, warn }: JournalOptions = {},
): AsyncGenerator<JournalEntry> {
  const path = runFiles(dir).journal;
  if (!existsSync(path)) return;
  let number = 0;
  for await (const line of wholeLines(path)) {
    number += 1;
    const head = line.toString("latin1", 0, 40);
    if (withoutJobs && head.includes('"type":"job"')) continue;
    const evaluation = /\d+/.exec(head)?.[0];
    if (line.length === 0 || (only && !only.has(Number(evaluation)))) continue;
    const entry = parseEntry(line.toString("utf8"));
    if (entry) yield entry;
    else warn?.(`${path}, line ${number} is damaged, and was passed over.`);
  }
}

function parseEntry(line: string): JournalEntry | undefined {
  try {
    return journalEntrySchema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

async function* wholeLines(path: string): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = [];
  for await (const chunk of createReadStream(path, {
    highWaterMark: 2 ** 20,
  }) as AsyncIterable<Buffer>) {
    let start = 0;
    for (let end = chunk.indexOf(0x0a); end >= 0; end = chunk.indexOf(0x0a, start)) {
      const piece = chunk.subarray(start, end);
      yield pieces.length === 0 ? piece : Buffer.concat([...pieces, piece]);
      pieces = [];
      start = end + 1;
    }
    pieces.push(chunk.subarray(start));
  }
}
