import type { Challenge } from "../challenge.js";
import type { ReadOptions } from "../files/decode.js";
import { LIMITS } from "../files/limits.js";
import { parseRows } from "../files/parse-rows.js";
import { readText } from "../files/read-text.js";
import type { Row } from "../files/row.js";
import { InputError } from "../input-error.js";
import { fromHumanEval } from "./human-eval.js";
import { fromMbpp } from "./mbpp.js";
import { fromOwnFormat } from "./own-format.js";

const COLUMNS = [
  "id",
  "statement",
  "entry_point",
  "tests",
  "task_id",
  "prompt",
  "test",
  "test_list",
];

/** Reads a bank in our format, HumanEval's or MBPP's. */
export async function readBank(path: string, options?: ReadOptions): Promise<Challenge[]> {
  const rows = await parseRows(await readText(path, LIMITS.dataBytes, options), path, COLUMNS);
  const firstSeen = new Map<string, string>();
  return rows.map((row) => {
    const challenge = toChallenge(row);
    const earlier = firstSeen.get(challenge.id);
    if (earlier !== undefined) {
      throw new InputError(
        `${row.where}: the id "${challenge.id}" is taken (${earlier}). Give each challenge its own.`,
      );
    }
    firstSeen.set(challenge.id, row.where);
    return challenge;
  });
}

function toChallenge(row: Row): Challenge {
  if ("testlist" in row.fields) return fromMbpp(row);
  if ("taskid" in row.fields && !("statement" in row.fields)) return fromHumanEval(row);
  return fromOwnFormat(row);
}
