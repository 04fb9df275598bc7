/** Leaves the cases of a large folder in their files, and reads them when their problem is posed. */

import { createHash } from "node:crypto";
import { join, relative, resolve } from "node:path";
import { readDataFile } from "../../datasets/files/folder.js";
import { InputError } from "../../support/errors.js";
import type { TestlibLink } from "../testlib.js";
import type { InteractiveProblem } from "./problem.js";

/** Replaces the cases, which were read from `names`, with those names and a digest. */
export function withoutCases(
  problem: InteractiveProblem,
  folder: string,
  names: readonly string[],
  encoding?: string,
): InteractiveProblem {
  const { cases, sourceFile: header } = problem;
  if (cases.length === 0) return problem;
  const testlib = header && relative(folder, header).replaceAll("\\", "/");
  return {
    ...problem,
    cases: [],
    sourceFile: resolve(folder),
    files: { cases: [...names], digest: digestOf(cases), encoding, testlib },
  };
}

/** Returns the problem with its cases. Throws `InputError` unless they are still as they were. */
export async function withCases(problem: InteractiveProblem): Promise<InteractiveProblem> {
  const { files, sourceFile = "" } = problem;
  if (files === undefined) return problem;
  const folder = join(sourceFile, "cases");
  const cases: string[] = [];
  for (const name of files.cases)
    cases.push(await readDataFile(join(folder, name), { encoding: files.encoding }));
  if (digestOf(cases) === files.digest) return { ...problem, cases };
  throw new InputError(`The cases in ${folder} have changed since the run began. Restore them.`);
}

export function testlibLinkOf({
  sourceFile,
  testlibDigest,
  files,
}: InteractiveProblem): TestlibLink {
  if (files === undefined) return { sourceFile, testlibDigest };
  return { sourceFile: files.testlib && resolve(sourceFile ?? "", files.testlib), testlibDigest };
}

function digestOf(cases: readonly string[]): string {
  const hash = createHash("sha256");
  for (const text of cases) hash.update(`${text.length}:`).update(text);
  return hash.digest("base64url").slice(0, 16);
}
