import type { Challenge } from "../../challenges/challenge.js";
import { checkDistinctIds, readRows } from "../files/read-rows.js";
import type { ReadOptions } from "../files/read-text.js";
import { readLargeBank } from "./large-bank.js";
import type { LayoutOptions } from "./layout.js";
import { BANK_COLUMNS, readChallenge } from "./layouts.js";

/** These make up most of the files of CodeContests and APPS. */
const UNUSED_COLUMNS = ["solutions", "incorrect_solutions"];

/** Reads a bank of challenges in any known layout. */
export async function readBank(
  path: string,
  options: ReadOptions & LayoutOptions = {},
): Promise<Challenge[]> {
  const entries =
    (await readLargeBank(path)) ??
    (
      await readRows(path, BANK_COLUMNS, {
        ...options,
        exactNumbers: true,
        skippedColumns: UNUSED_COLUMNS,
      })
    ).map((row) => ({
      challenge: readChallenge(row, options),
      where: row.where,
    }));
  checkDistinctIds(entries.map(({ challenge: { id }, where }) => ({ id, where })));
  return entries.map(({ challenge }) => challenge);
}
