import type { Challenge } from "../../challenges/challenge.js";
import { isFolder } from "../files/folder.js";
import { checkDistinctIds, readRows } from "../files/read-rows.js";
import type { ReadOptions } from "../files/read-text.js";
import type { Row } from "../files/row.js";
import { coreBankPath, isCoreBank } from "./core-bank.js";
import { readLargeBank } from "./large-bank.js";
import type { LayoutOptions } from "./layout.js";
import { BANK_COLUMNS, readChallenge } from "./layouts.js";
import { readBankFolder } from "./read-folder.js";
import { readPsb2 } from "./read-psb2.js";

/** These make up most of the files of CodeContests and APPS. */
const UNUSED_COLUMNS = ["solutions", "incorrect_solutions"];

/** Reads a bank of challenges in any known layout, or the built-in bank by its name. */
export async function readBank(
  source: string,
  options: ReadOptions & LayoutOptions = {},
): Promise<Challenge[]> {
  const path = isCoreBank(source) ? coreBankPath() : source;
  const entries =
    (await readLargeBank(path)) ??
    (await readPsb2(path, options)) ??
    (await readRecords(path, options)).map((row) => ({
      challenge: readChallenge(row, options),
      where: row.where,
    }));
  checkDistinctIds(entries.map(({ challenge: { id }, where }) => ({ id, where })));
  return entries.map(({ challenge }) => challenge);
}

function readRecords(path: string, options: ReadOptions): Promise<Row[]> {
  if (isFolder(path)) return readBankFolder(path, options);
  return readRows(path, BANK_COLUMNS, {
    ...options,
    exactNumbers: true,
    skippedColumns: UNUSED_COLUMNS,
  });
}
