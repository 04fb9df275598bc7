/** Reads CodeARC, from its repository or from records with `id`, `source` and `invocations`. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { DIFFICULTIES } from "../../concepts/state.js";
import { jsonField } from "../../datasets/banks/fields.js";
import { isFolder, readDataFile, readJsonFile } from "../../datasets/files/folder.js";
import { checkDistinctIds, readRows } from "../../datasets/files/read-rows.js";
import type { ReadOptions } from "../../datasets/files/read-text.js";
import { idField, readField, stripLeadingSpace, textField } from "../../datasets/files/row.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InputError } from "../../support/errors.js";
import { runJsonScript } from "../scripts.js";
import type { DataReadOptions } from "../task-definition.js";
import { type HiddenFunction, validateHiddenFunction } from "./target.js";

/** Most syntax-tree nodes at each difficulty but the last: the quintiles of the published set. */
const MAX_NODES_BY_LEVEL = [24, 40, 58, 87];

const SHAPE_ERROR = 'It must map "0", "1" and so on to {"input": "print(f(1))"}.';
const invocation = z.object({ input: z.string(SHAPE_ERROR) }, SHAPE_ERROR);
const callsSchema = z
  .union([z.record(z.string(), invocation), z.array(invocation)], SHAPE_ERROR)
  .transform((calls) => Object.values(calls).map(({ input }) => input));

const examinedSchema = z.object({
  entryPoint: z.string(),
  inputs: z.array(z.string()),
  concepts: z.array(z.string()),
  nodes: z.int(),
});

interface PublishedFunction {
  readonly id: string;
  readonly source: string;
  readonly calls: readonly string[];
}

export async function readCodeArc(
  path: string,
  { options, sandbox: open, ...reading }: DataReadOptions<{ naming: "anonymised" | "annotated" }>,
): Promise<HiddenFunction[]> {
  const published = isFolder(path)
    ? await fromFolder(path, options.naming === "annotated" ? "annotated" : "anonymous", reading)
    : await fromRecords(path, reading);
  const sandbox = await open();
  const requests = published.map(({ source, calls }) => ({ source, calls }));
  const examined = await runJsonScript(
    sandbox,
    "induction/python/examine.py",
    requests,
    examinedSchema,
  );
  return Promise.all(published.map((each, i) => toTarget(sandbox, each, examined[i])));
}

async function toTarget(
  sandbox: Sandbox,
  { id, source }: PublishedFunction,
  examined: z.infer<typeof examinedSchema> | undefined,
): Promise<HiddenFunction> {
  const { entryPoint = "", inputs = [], concepts = [], nodes = 0 } = examined ?? {};
  const difficulty = DIFFICULTIES[MAX_NODES_BY_LEVEL.filter((max) => nodes > max).length] ?? null;
  const target = { id, concepts, difficulty, source, entryPoint, examples: [], heldOut: [] };
  const validation = examined
    ? await validateHiddenFunction(sandbox, target, inputs)
    : { reason: "unloadable", explanation: "It is not valid Python 3." };
  return "usable" in validation
    ? { ...target, examples: validation.usable.map(({ input }) => input) }
    : { ...target, excluded: validation };
}

async function fromRecords(path: string, reading: ReadOptions): Promise<PublishedFunction[]> {
  const records = (await readRows(path, ["id", "source", "invocations"], reading)).map((row) => ({
    where: row.where,
    id: readField(row, "id", idField),
    source: readField(row, "source", textField.transform(stripLeadingSpace)),
    calls: readField(row, "invocations", jsonField(callsSchema)),
  }));
  checkDistinctIds(records);
  return records;
}

async function fromFolder(
  root: string,
  variant: string,
  reading: ReadOptions,
): Promise<PublishedFunction[]> {
  const folder = join(root, "dataset", variant);
  const names = isFolder(folder)
    ? readdirSync(folder).filter((name) => /^[^.].*\.py$/.test(name))
    : [];
  if (names.length === 0)
    throw new InputError(`${folder} holds no functions. Name the folder of CodeARC's repository.`);
  const file = join(root, "prompt_invocations", variant, "num_invocations=10/llm/invocations.json");
  const invocations = await readJsonFile(file, z.record(z.string(), callsSchema), reading);
  const published: PublishedFunction[] = [];
  for (const name of names.sort((a, b) => a.localeCompare(b, "en", { numeric: true }))) {
    const id = name.slice(0, -".py".length);
    published.push({
      id,
      source: await readDataFile(join(folder, name), reading),
      calls: invocations[id] ?? [],
    });
  }
  return published;
}
