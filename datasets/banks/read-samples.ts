/** Reads existing solutions, as any of the usual harnesses writes them. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Challenge } from "../../challenges/challenge.js";
import { languageOf } from "../../languages/languages.js";
import { InputError } from "../../support/errors.js";
import { isFolder, readDataFile } from "../files/folder.js";
import type { NumberOptions } from "../files/parse-document.js";
import { readRows, type RowOptions } from "../files/read-rows.js";
import type { ReadOptions } from "../files/read-text.js";
import {
  idField,
  makeRow,
  normalizeFieldName,
  readField,
  type Row,
  stripLeadingSpace,
  textField,
} from "../files/row.js";
import { jsonField } from "./fields.js";

export interface Sample {
  readonly challenge: Challenge;
  readonly program: string;
}

export interface SampleOptions extends ReadOptions {
  /** Finds the program in a model's raw reply. Without it, each sample is taken as code. */
  readonly extract?: (reply: string, challenge: Challenge) => string;
  /** Leaves out the samples of tasks that the bank lacks, which are otherwise an error. */
  readonly skipUnknown?: boolean;
}

const ID_FIELDS = ["task_id", "question_id", "problem_id", "name", "id"];
/** The fields that hold a whole program, and those that hold what follows the challenge's prompt. */
const WHOLE_FIELDS = ["solution", "code_list"];
const COMPLETION_FIELDS = ["completion", "generation", "completions"];
const REPLY_FIELDS = ["output_list", "raw_solution"];
const COLUMNS = [...ID_FIELDS, ...WHOLE_FIELDS, ...COMPLETION_FIELDS, ...REPLY_FIELDS];
const listField = jsonField(
  z.array(
    z
      .string()
      .nullable()
      .transform((text) => text ?? ""),
    "It must be a list of texts.",
  ),
);

export async function readSamples(
  path: string,
  bank: readonly Challenge[],
  options: SampleOptions = {},
): Promise<Sample[]> {
  const readOptions = { ...options, exactNumbers: true };
  const rows = isFolder(path)
    ? await readFolder(path, bank, readOptions)
    : await readRows(path, COLUMNS, { ...readOptions, toRecord: recordsInBankOrder(path, bank) });
  if (rows.some(({ fields }) => "entrypoint" in fields && "problemdescription" in fields))
    options.warn?.(`${path} is a bank, so its references are graded as the samples.`);

  // EvalPlus writes "Mbpp/2" for the task that MBPP calls 2.
  const toggled = (id: string): string => (id.startsWith("Mbpp/") ? id.slice(5) : `Mbpp/${id}`);
  const byId = new Map(bank.map((challenge) => [challenge.id, challenge]));
  const found = rows.flatMap(splitMapOfLists).map((row) => {
    const id = readField(row, firstPresent(row, ID_FIELDS) ?? "task_id", idField);
    return { row, id, challenge: byId.get(id) ?? byId.get(toggled(id)) };
  });
  const unknown = found.filter(({ challenge }) => challenge === undefined);
  const isSomeKnown = unknown.length < found.length;
  if (unknown[0] && !(options.skipUnknown && isSomeKnown))
    throw new InputError(
      `${unknown[0].row.where}: the bank has no task "${unknown[0].id}". Its ids look like "${bank[0]?.id ?? ""}"; ` +
        `check that the two files belong together.${isSomeKnown ? " To grade only the bank's tasks, add --skip-unknown." : ""}`,
    );
  if (unknown.length > 0)
    options.warn?.(
      `Left out ${unknown.length} of the ${found.length} records of ${path}, whose tasks the bank lacks.`,
    );
  return found.flatMap(({ row, challenge }) =>
    challenge ? programsOf(row, challenge, options).map((program) => ({ challenge, program })) : [],
  );
}

/** APPS's own harness saves one object, which maps the number of each task to its programs. */
function splitMapOfLists(row: Row): Row[] {
  const entries = Object.entries(row.fields);
  return entries.length > 0 &&
    entries.every(([key, value]) => /^\d+$/.test(key) && Array.isArray(value))
    ? entries.map(([id, list]) =>
        makeRow(`${row.where}, "${id}"`, Object.entries({ task_id: id, code_list: list })),
      )
    : [row];
}

/** Gives ids to a bare list of lists, which has one list of programs for each challenge. */
function recordsInBankOrder(path: string, bank: readonly Challenge[]): RowOptions["toRecord"] {
  const ids = bank.map(({ id }) => id);
  if (bank.every(({ harness }) => harness?.kind === "io" && harness.comparison === "livecodebench"))
    ids.sort();
  return (list, index, count) => {
    if (count === ids.length) return { task_id: ids[index], code_list: list };
    throw new InputError(
      `${path} has ${count} lists without ids, and the bank ${ids.length} tasks, so they cannot be paired. Give each sample its task_id.`,
    );
  };
}

/** Reads EvalPlus's folder for each task, such as HumanEval_0/0.py, or MultiPL-E's file for each. */
async function readFolder(
  path: string,
  bank: readonly Challenge[],
  options: ReadOptions & NumberOptions,
): Promise<Row[]> {
  const namesIn = (folder: string): string[] =>
    readdirSync(folder)
      .filter((name) => !/^\.|^__/.test(name))
      .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const ids = new Map(bank.map(({ id }) => [id.replaceAll("/", "_"), id]));
  const rows: Row[] = [];
  for (const name of namesIn(path)) {
    const entry = join(path, name);
    if (/(?<!results)\.json(?:\.gz)?$/.test(name))
      rows.push(...(await readRows(entry, COLUMNS, options)));
    for (const file of isFolder(entry)
      ? namesIn(entry).filter((each) => /\.(?:py|cpp|js|ts)$/.test(each))
      : []) {
      const solution = await readDataFile(join(entry, file), options);
      rows.push(
        makeRow(join(entry, file), Object.entries({ task_id: ids.get(name) ?? name, solution })),
      );
    }
  }
  if (rows.length > 0) return rows;
  throw new InputError(
    `${path} holds no samples. Give it a folder for each task, as in HumanEval_0/0.py, or a JSON file for each.`,
  );
}

function firstPresent(row: Row, names: readonly string[]): string | undefined {
  const present = names.filter((name) => normalizeFieldName(name) in row.fields);
  // A table may have several of these columns, and fill one in each row.
  return (
    present.find((name) => readField(row, name, z.unknown().optional()) !== undefined) ??
    present.at(-1)
  );
}

/** An empty answer is a failing sample; a missing field is an error. */
function programsOf(row: Row, challenge: Challenge, { extract }: SampleOptions): string[] {
  const field = firstPresent(row, [
    ...(extract ? REPLY_FIELDS : []),
    ...WHOLE_FIELDS,
    ...COMPLETION_FIELDS,
  ]);
  if (field === undefined) {
    const remedy = firstPresent(row, REPLY_FIELDS)
      ? "To grade its raw replies, add --extract."
      : "Add one.";
    throw new InputError(`${row.where}: the sample has no "completion" or "solution". ${remedy}`);
  }
  const texts = /_list$|s$/.test(field)
    ? readField(row, field, listField)
    : [readField(row, field, textField.default(""))];
  if (extract) return texts.map((text) => extract(text, challenge));
  if (WHOLE_FIELDS.includes(field)) return texts.map(stripLeadingSpace);

  const { prelude = "", entryPoint } = challenge;
  const stops = readField(row, "stop_tokens", listField.default([]));
  // The prelude runs before every program, so prepend it only if the completion continues it.
  const continues = languageOf(challenge).lastDefinedName(prelude) === entryPoint;
  return texts
    .map((text) => stops.reduce((kept, stop) => kept.split(stop, 1).join(""), text))
    .map((text) =>
      continues ? prelude.replace(/(?<!\n)$/, "\n") + text : stripLeadingSpace(text),
    );
}
