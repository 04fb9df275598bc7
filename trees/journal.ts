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
import { runPaths } from "./run-files.js";
import { phaseNumberSchema } from "./tree.js";

/** The `finish` of a failed request that was still billed. The reply's `text` is the error. */
export const FAILED_CALL_FINISH = "error";

const callSchema = z.object({
  evaluation: z.int(),
  type: z.literal("call"),
  /** A digest of the request, which a resumed evaluation uses to find the reply. */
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
      .object({
        input: z.number(),
        output: z.number(),
        cachedInput: z.number().optional(),
        cacheWriteInput: z.number().optional(),
        costUsd: z.number().optional(),
      })
      .optional(),
  }),
  costUsd: z.number().nullable(),
  ms: z.number(),
});
export type CallEntry = z.infer<typeof callSchema>;

/**
 * A sandbox result, a memoised value or the rivals' messages. A resume reuses it, since rerunning a
 * job could change the feedback text.
 */
const jobSchema = z.object({
  evaluation: z.int(),
  type: z.literal("job"),
  key: z.string(),
  result: z.unknown(),
});

const stateSchema = challengeSchema.pick({ concepts: true, difficulty: true });

/** A search selection, written before the evaluation's first call and replayed on resume. */
const selectionSchema = z.object({
  evaluation: z.int(),
  type: z.literal("selection"),
  node: z.string(),
  phase: phaseNumberSchema,
  state: stateSchema,
  item: z.string().optional(),
  /** The evaluation, in another run of the command, whose challenge this one gets. */
  sharedFrom: z.int().optional(),
});
export type SavedSelection = Omit<z.infer<typeof selectionSchema>, "evaluation" | "type">;

const outcomeEntrySchema = z.object({
  evaluation: z.int(),
  type: z.literal("outcome"),
  node: z.string(),
  /** `phase` and `state` let a report be built from the journal without the tree. */
  phase: phaseNumberSchema.optional(),
  state: stateSchema.optional(),
  /** A digest of the assignment, which a resume uses to check that it made the same selection. */
  key: z.string(),
  outcome: outcomeSchema,
});

export const journalEntrySchema = z.discriminatedUnion("type", [
  selectionSchema,
  callSchema,
  jobSchema,
  outcomeEntrySchema,
]);
export type JournalEntry = z.infer<typeof journalEntrySchema>;

/** Appends whole lines. Once `append` returns, the entry survives the process being killed. */
export class JournalWriter {
  private readonly fd: number;
  private size: number;
  private hasPartialLine: boolean;

  constructor(dir: string) {
    this.fd = openSync(runPaths(dir).journal, "a+");
    this.size = fstatSync(this.fd).size;
    const last = Buffer.alloc(1);
    this.hasPartialLine =
      this.size > 0 && readSync(this.fd, last, 0, 1, this.size - 1) === 1 && last[0] !== 0x0a;
    if (this.hasPartialLine) this.size = this.endOfLastLine();
  }

  append({ evaluation, ...rest }: JournalEntry): void {
    const line = Buffer.from(`${JSON.stringify({ evaluation, ...rest })}\n`);
    // A kill or a full disk may have left a partial line, which would corrupt this one too.
    if (this.hasPartialLine) ftruncateSync(this.fd, this.size);
    this.hasPartialLine = true;
    writeFileSync(this.fd, line);
    this.hasPartialLine = false;
    this.size += line.length;
  }

  /** Flushes to disk, so that the appended entries also survive a power cut. */
  sync(): Promise<void> {
    return promisify(fdatasync)(this.fd);
  }

  close(): void {
    closeSync(this.fd);
  }

  private endOfLastLine(): number {
    const chunk = Buffer.alloc(2 ** 16);
    for (let end = this.size; end > 0; end -= chunk.length) {
      const start = Math.max(0, end - chunk.length);
      const length = readSync(this.fd, chunk, 0, end - start, start);
      const at = chunk.subarray(0, length).lastIndexOf(0x0a);
      if (at >= 0) return start + at + 1;
    }
    return 0;
  }
}

export interface JournalOptions {
  /** Reads only these evaluations. The other lines are not parsed. */
  readonly only?: ReadonlySet<number>;
  /** Skips `job` entries, which only a resume needs. */
  readonly withoutJobs?: boolean;
  readonly warn?: (message: string) => void;
}

/** Streams the entries. An unterminated last line is an incomplete write and is skipped. */
export async function* readJournal(
  dir: string,
  { only, withoutJobs, warn }: JournalOptions = {},
): AsyncGenerator<JournalEntry> {
  const path = runPaths(dir).journal;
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
