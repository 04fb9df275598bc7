/** Reads a bank that is kept as source files, in one folder for each challenge. */

import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import type { Example } from "../../challenges/challenge.js";
import { InputError } from "../../support/errors.js";
import { readDataFile } from "../files/folder.js";
import { parseYaml } from "../files/parse-document.js";
import type { ReadOptions } from "../files/read-text.js";
import { isRecord, makeRow, normalizeFieldName, type Row } from "../files/row.js";

const STATEMENT_FILE = "challenge.md";

/** The field of our own format that each file holds. */
const CODE_FILES = {
  reference: "reference.py",
  "judge.brute": "brute.py",
  "judge.inputs": "inputs.py",
  tests: "tests.py",
};

/** Returns a record in our own format for each challenge in the folder, which may itself be one. */
export async function readBankFolder(path: string, options: ReadOptions): Promise<Row[]> {
  const holds = (folder: string, name: string): boolean => existsSync(join(folder, name));
  const folders = holds(path, STATEMENT_FILE)
    ? [path]
    : (await readdir(path))
        .sort()
        .map((name) => join(path, name))
        .filter((folder) =>
          [STATEMENT_FILE, ...Object.values(CODE_FILES)].some((name) => holds(folder, name)),
        );
  if (folders.length === 0) {
    throw new InputError(
      `Cannot read ${path}: it is a folder, and no folder in it has a ${STATEMENT_FILE}. Name a bank's file, or see the example that \`faultline init\` writes.`,
    );
  }
  const rows: Row[] = [];
  for (const folder of folders) rows.push(await readChallengeFolder(folder, options));
  return rows;
}

async function readChallengeFolder(folder: string, options: ReadOptions): Promise<Row> {
  const path = join(folder, STATEMENT_FILE);
  const text = await readDataFile(path, options);
  const [, frontMatter, body = ""] = /^(\s*---[ \t]*\n.*?\n)---[ \t]*\n(.*)$/s.exec(text) ?? [];
  const stated =
    frontMatter &&
    (await parseYaml(frontMatter.replaceAll("\u00A0", " "), path, { exactNumbers: true })).value;
  if (!isRecord(stated)) {
    throw new InputError(
      `${path} does not begin with its fields. Put "signature: def ...", "concepts" and "difficulty" between two lines of ---.`,
    );
  }
  const [, title, rest = ""] = /^\s*(?:# +([^\n]*)\n)?(.*)$/s.exec(body) ?? [];
  const [statement, transcript] = splitOffExamples(rest);
  const fields = new Map<string, unknown>([
    ["id", basename(resolve(folder))],
    ["title", title],
    ["statement", statement],
    ["entry_point", /\bdef +([^\s(]+)/.exec(String(stated.signature))?.[1]],
    ["examples", readDoctest(transcript, path)],
  ]);
  for (const [field, name] of Object.entries(CODE_FILES)) {
    const file = join(folder, name);
    if (existsSync(file)) fields.set(field, await readDataFile(file, options));
  }
  const statedNames = Object.keys(stated).map(normalizeFieldName);
  const derived = [...fields].filter(([name]) => !statedNames.includes(normalizeFieldName(name)));
  return makeRow(path, [...derived, ...Object.entries(stated)]);
}

/** The examples start at the first `>>>` below their heading. Any words before it stay in the statement. */
function splitOffExamples(text: string): [statement: string, examples: string] {
  const heading = /^##+ +Examples?:?[ \t]*$/im.exec(text);
  const below = heading ? text.slice(heading.index + heading[0].length) : "";
  const start = below.search(/^(?:```\w*\s*)?[ \t]*>>>/m);
  if (heading === null || start < 0) return [text, ""];
  const statement = [text.slice(0, heading.index), below.slice(0, start)];
  return [statement.map((part) => part.trim()).join("\n\n"), below.slice(start)];
}

/** Reads examples as Python's doctest does: `>>>` starts a call, and `...` continues it. */
function readDoctest(transcript: string, path: string): Example[] {
  const [, code = "", after = ""] = /^\s*(?:```\w*\n)?(.*?)(?:\n```(.*))?$/s.exec(transcript) ?? [];
  if (after.trim() !== "")
    throw new InputError(`${path} has text after its examples. Move it above them.`);
  return code
    .split(/^[ \t]*>>> */m)
    .slice(1)
    .map((example) => {
      const [call = "", ...result] = example.replace(/\n[ \t]*\.\.\. +/g, " ").split("\n");
      const expected = result
        .map((line) => line.trim())
        .join(" ")
        .trim();
      if (expected === "")
        throw new InputError(
          `${path}: the example ${call} has no result. Put it on the next line.`,
        );
      return { call: call.trim(), expected };
    });
}
