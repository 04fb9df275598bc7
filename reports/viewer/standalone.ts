import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { SavedRun } from "../../trees/saved-run.js";
import { type EvaluationTexts, streamEvaluationTexts } from "../evaluation-texts.js";
import type { Report } from "../report.js";
import { viewerData } from "./data.js";
import { htmlShell } from "./shell.js";

/** The page unpacks one of these when a node is opened, so it starts without reading the rest. */
const EVALUATIONS_IN_A_PACK = 16;
/** zlib returns to the main thread after each chunk, and there it would wait for the reading. */
const GZIP = { level: 4, chunkSize: 2 ** 20 };

/**
 * One file that works offline, in pieces, so that a large journal is never held whole. All data is
 * gzipped and in base64, where nothing that a model wrote can be taken for markup.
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
    // Each pack is compressed while the next is read.
    let packing = Promise.resolve("");
    for await (const pack of inPacks(streamEvaluationTexts(dir, { warn }))) {
      yield await packing;
      const numbers = [...pack.keys()].join(" ");
      packing = packed(
        `data-run="${index}" data-evaluations="${numbers}"`,
        Object.fromEntries(pack),
      );
    }
    yield await packing;
  }
  // Last, since reading the journals can add to the warnings.
  yield await packed('id="site"', viewerData(runs, report, warnings));
  yield tail;
}

async function* inPacks(
  texts: AsyncIterable<[number, EvaluationTexts]>,
): AsyncGenerator<Map<number, EvaluationTexts>> {
  let pack = new Map<number, EvaluationTexts>();
  for await (const [number, found] of texts) {
    if (pack.set(number, found).size < EVALUATIONS_IN_A_PACK) continue;
    yield pack;
    pack = new Map();
  }
  if (pack.size > 0) yield pack;
}

async function packed(attributes: string, data: unknown): Promise<string> {
  const bytes = await promisify(gzip)(JSON.stringify(data), GZIP);
  return `<script type="application/gzip" ${attributes}>${bytes.toString("base64")}</script>\n`;
}
