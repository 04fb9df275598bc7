/** journal.jsonl: the shape of its lines, and how they are appended and read. */

import {
  closeSync,
  createReadStream,
  existsSync,
  fdatasync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  writeFileSync,
} from "node:fs";
import { promisify } from "node:util";
import { z } from "zod";
import { challengeSchema } from "../challenges/challenge.js";
import { outcomeSchema } from "../challenges/outcome.js";
import { runFiles } from "./run-files.js";
import { phaseNumberSchema } from "./tree.js";

/** The `finish` of a request that failed and was billed all the same. Its `text` is the error. */
export const FAILED_CALL = "error";

const callSchema = z.object({
  evaluation: z.int(),
  type: z.literal("call"),
  /** A digest of the request, by which a resumed evaluation finds the reply. */
  key: z.string(),
  role: z.string(),
  model: z.string(),
  /** The built-in prompt that opened the conversation, and a digest of its wording. */
  prompt: z.object({ id: z.string(), digest: z.string() }).optional(),
  messages: z.array(z.object({ role: z.string(), content: z.string() })).readonly(),
  reply: z.looseObject({
    text: z.string(),
    finish: z.string(),
    usage: z
      .object({ input: z.number(), output: z.number(), cachedInput: z.number().optional() })
      .optional(),
  }),
  costUsd: z.number().nullable(),
  ms: z.number(),
});
export type CallEntry = z.infer<typeof callSchema>;

/** What the sandbox said. A resume reuses it, since a second run could word the feedback anew. */
const jobSchema = z.object({
  evaluation: z.int(),
  type: z.literal("job"),
  key: z.string(),
  result: z.unknown(),
});

const stateSchema = challengeSchema.pick({ concepts: true, difficulty: true });

/** What the search chose. It is written before the evaluation's first call, and replayed on resume. */
const selectionSchema = z.object({
  evaluation: z.int(),
  type: z.literal("selection"),
  node: z.string(),
  phase: phaseNumberSchema,
  state: stateSchema,
  item: z.string().optional(),
});
export type SavedSelection = Omit<z.infer<typeof selectionSchema>, "evaluation" | "type">;

const finishSchema = z.object({
  evaluation: z.int(),
  type: z.literal("outcome"),
  node: z.string(),
  /** With these two, the journal can be reported on without the tree. */
  phase: phaseNumberSchema.optional(),
  state: stateSchema.optional(),
  /** A digest of what was assigned, by which a resume sees that it took the same path. */
  key: z.string(),
  outcome: outcomeSchema,
});

export const journalEntrySchema = z.discriminatedUnion("type", [
  selectionSchema,
  callSchema,
  jobSchema,
  finishSchema,
]);
export type JournalEntry = z.infer<typeof journalEntrySchema>;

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
