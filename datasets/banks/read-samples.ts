import type { Challenge } from "../../challenges/challenge.js";
import { boundNames, topLevelStatements } from "../../languages/python/source.js";
import { InputError } from "../../support/errors.js";
import { readRows } from "../files/read-rows.js";
import type { ReadOptions } from "../files/read-text.js";
import { idField, readField, type Row, stripLeadingSpace, textField } from "../files/row.js";

export interface Sample {
  readonly challenge: Challenge;
  readonly program: string;
}

const COLUMNS = ["task_id", "completion", "solution"];

/** Reads existing solutions and pairs each with its challenge. */
export async function readSamples(
  path: string,
  bank: readonly Challenge[],
  options?: ReadOptions,
): Promise<Sample[]> {
  const rows = await readRows(path, COLUMNS, { ...options, exactNumbers: true });
  const byId = new Map(bank.map((challenge) => [challenge.id, challenge]));
  return rows.map((row) => {
    const id = readField(row, "task_id", idField);
    const challenge = byId.get(id);
    if (challenge) return { challenge, program: programOf(row, challenge) };
    throw new InputError(
      `${row.where}: the bank has no task "${id}". Its ids look like "${bank[0]?.id ?? ""}"; ` +
        "check that the two files belong together.",
    );
  });
}

/** Returns a sample's program. An empty answer is a failing sample; a missing field is an error. */
function programOf(row: Row, { prelude = "", entryPoint }: Challenge): string {
  if (!("solution" in row.fields || "completion" in row.fields)) {
    throw new InputError(`${row.where}: the sample has no "completion" or "solution". Add one.`);
  }
  const solution = readField(row, "solution", textField.transform(stripLeadingSpace).optional());
  if (solution !== undefined) return solution;
  const completion = readField(row, "completion", textField.default(""));
  // The prelude runs before every program, so prepend it only if the completion continues it.
  const last = topLevelStatements(prelude).at(-1);
  const continues = last !== undefined && boundNames(last)[0] === entryPoint;
  return continues ? prelude.replace(/(?<!\n)$/, "\n") + completion : stripLeadingSpace(completion);
}
