import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { SavedRun } from "../../trees/saved-run.js";
import { type EvaluationTexts, streamEvaluationTexts } from "../evaluation-texts.js";
import type { Report } from "../report.js";
import { viewerData } from "./data.js";
import { htmlShell } from "./shell.js";

/** Texts are compressed in batches, which the page unpacks on demand so that it starts quickly. */
const BATCH_SIZE = 16;
/** Large chunks, because after each one zlib waits for the main thread, which is busy reading. */
const GZIP = { level: 4, chunkSize: 2 ** 20 };

/**
 * Yields a self-contained HTML file in chunks, so that a large journal is never all in memory. All
 * data is gzipped and base64-encoded, so model output cannot be parsed as markup.
 */
export async function* standalonePage(
  runs: readonly SavedRun[],
  report: Report,
  warnings: readonly string[],
  warn: (message: string) => void,
): AsyncGenerator<string> {
  const [head, tail] = htmlShell(false);
  yield head;
  for (const [index, { dir }] of runs.entries()) {
    // Each batch is compressed while the next is read.
    let pending = Promise.resolve("");
    for await (const batch of inBatches(streamEvaluationTexts(dir, { warn }))) {
      yield await pending;
      const numbers = [...batch.keys()].join(" ");
      pending = dataTag(
        `data-run="${index}" data-evaluations="${numbers}"`,
        Object.fromEntries(batch),
      );
    }
    yield await pending;
  }
  // The viewer data goes last, since reading the journals can add warnings.
  yield await dataTag('id="site"', viewerData(runs, report, warnings));
  yield tail;
}

async function* inBatches(
  texts: AsyncIterable<[number, EvaluationTexts]>,
): AsyncGenerator<Map<number, EvaluationTexts>> {
  let batch = new Map<number, EvaluationTexts>();
  for await (const [number, found] of texts) {
    if (batch.set(number, found).size < BATCH_SIZE) continue;
    yield batch;
    batch = new Map();
  }
  if (batch.size > 0) yield batch;
}

async function dataTag(attributes: string, data: unknown): Promise<string> {
  const bytes = await promisify(gzip)(JSON.stringify(data), GZIP);
  return `<script type="application/gzip" ${attributes}>${bytes.toString("base64")}</script>\n`;
}
