/** Reads PSB2, which is published as a folder for each problem, with its edge and random cases. */

import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, join } from "node:path";
import type { Challenge } from "../../challenges/challenge.js";
import type { IoCase } from "../../challenges/harness.js";
import { STDIO_ENTRY_POINT } from "../../languages/language.js";
import { InputError } from "../../support/errors.js";
import { randomStream } from "../../support/random.js";
import { isFolder, readDataFile } from "../files/folder.js";
import { sampleLines } from "../files/read-lines.js";
import type { ReadOptions } from "../files/read-text.js";
import { ioExamples } from "./io-cases.js";
import { readPsb2Case } from "./psb2-case.js";

/** The numbers of cases in SEIDR's experiments with chat models. */
const [EXAMPLES, VALIDATION_CASES, TEST_CASES] = [5, 50, 2000];
const DESCRIPTIONS_FILE = "tasks.txt";
const DESCRIPTIONS_FORM =
  "a line with each problem's name, and then a line with its description, as in psb2-meta/tasks.txt of github.com/vadim0x60/seidr";

type CaseKind = "edge" | "random";

/** Returns undefined unless the folder, or `datasets` in it, holds PSB2's problems. */
export async function readPsb2(
  path: string,
  options: ReadOptions,
): Promise<{ challenge: Challenge; where: string }[] | undefined> {
  if (!isFolder(path)) return undefined;
  const root = isFolder(join(path, "datasets")) ? join(path, "datasets") : path;
  const folders = (await readdir(root))
    .sort()
    .map((name) => join(root, name))
    .filter(
      (folder) => existsSync(caseFile(folder, "edge")) || existsSync(caseFile(folder, "random")),
    );
  if (folders.length === 0) return undefined;

  const descriptionsPath = join(path, DESCRIPTIONS_FILE);
  const descriptions = await readDescriptions(descriptionsPath, options);
  const entries: { challenge: Challenge; where: string }[] = [];
  for (const folder of folders) {
    const description = descriptions.get(basename(folder));
    if (description === undefined)
      throw new InputError(
        `${descriptionsPath} does not describe ${basename(folder)}. It needs ${DESCRIPTIONS_FORM}.`,
      );
    entries.push({ challenge: await readProblem(folder, description), where: folder });
  }
  return entries;
}

function caseFile(folder: string, kind: CaseKind): string {
  return join(folder, `${basename(folder)}-${kind}.json`);
}

async function readDescriptions(path: string, options: ReadOptions): Promise<Map<string, string>> {
  if (!existsSync(path))
    throw new InputError(
      `${path} is missing, and PSB2's cases come without descriptions. Add it, with ${DESCRIPTIONS_FORM}.`,
    );
  const text = await readDataFile(path, options);
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  const isName = (line: string): boolean => /^[\w-]+$/.test(line);
  return new Map(
    lines.flatMap((line, i) => {
      const next = lines[i + 1];
      return isName(line) && next !== undefined && !isName(next) ? [[line, next] as const] : [];
    }),
  );
}

/** The validation cases are the edge cases, filled up with random ones. The tests are all random. */
async function readProblem(folder: string, description: string): Promise<Challenge> {
  const id = basename(folder);
  const edge = await drawCases(folder, "edge", VALIDATION_CASES);
  const filling = VALIDATION_CASES - edge.length;
  const random = await drawCases(folder, "random", filling + TEST_CASES);
  if (random.length < filling + TEST_CASES)
    throw new InputError(
      `${caseFile(folder, "random")} holds ${random.length} cases, and ${filling + TEST_CASES} are needed. Download it again.`,
    );
  const visible = [...edge, ...random.slice(0, filling)];
  return {
    id,
    title: id,
    statement: `${id}: ${description}\n\nPrint exactly the expected lines, laid out as in the examples.`,
    entryPoint: STDIO_ENTRY_POINT,
    stdio: true,
    examples: ioExamples(visible, undefined, EXAMPLES),
    concepts: [],
    difficulty: null,
    harness: { kind: "io", comparison: "lines", visible, hidden: random.slice(filling) },
  };
}

/** The draw depends only on the problem and its file, so that every run gets the same cases. */
async function drawCases(folder: string, kind: CaseKind, count: number): Promise<IoCase[]> {
  const path = caseFile(folder, kind);
  if (!existsSync(path))
    throw new InputError(`${path} is missing. Download both of the problem's JSON files.`);
  const random = randomStream("psb2", basename(folder), kind);
  const lines = await sampleLines(path, count, random);
  const ordered = kind === "edge" ? lines.toSorted((a, b) => a.number - b.number) : lines;
  return ordered.map(({ text, number }) => readPsb2Case(text, path, number));
}
