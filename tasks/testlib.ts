/** Finds a data set's testlib.h. It is large, so a run saves only its path and its digest. */

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { z } from "zod";
import { readDataFile } from "../datasets/files/folder.js";
import { InputError } from "../support/errors.js";

const HEADER = "testlib.h";
const PLACES = [HEADER, join("third_party", "testlib", HEADER)];

export const TESTLIB_REMEDY = `Put the data set's ${HEADER} beside it or in a folder above it, there or under third_party/testlib.`;

/** Both fields are set for a program that includes the header. */
export const testlibLinkSchema = z.object({
  sourceFile: z.string().optional(),
  testlibDigest: z.string().optional(),
});
export type TestlibLink = z.infer<typeof testlibLinkSchema>;

/**
 * Links a C++ source in `folder` to the nearest header. Returns undefined if the source includes
 * the header and there is none.
 */
export async function linkTestlib(
  source: string,
  folder: string,
): Promise<TestlibLink | undefined> {
  if (!/^\s*#\s*include\s*["<]testlib\.h[">]/m.test(source)) return {};
  const sourceFile = findHeader(resolve(folder));
  if (sourceFile === undefined) return undefined;
  return { sourceFile, testlibDigest: digestOf(await readDataFile(sourceFile)) };
}

/** Returns the `includes` of a build. Throws `InputError` unless the header is still as it was. */
export async function testlibIncludes({
  sourceFile,
  testlibDigest,
}: TestlibLink): Promise<Record<string, string> | undefined> {
  if (sourceFile === undefined) return undefined;
  const header = await readDataFile(sourceFile).catch(() => undefined);
  if (header !== undefined && digestOf(header) === testlibDigest) return { [HEADER]: header };
  throw new InputError(`${sourceFile} is missing or has changed since the run began. Restore it.`);
}

/** Throws `InputError` unless each of the headers is still as it was. */
export async function checkTestlibLinks(links: readonly TestlibLink[]): Promise<void> {
  for (const link of new Map(links.map((each) => [each.sourceFile, each])).values())
    await testlibIncludes(link);
}

function findHeader(folder: string): string | undefined {
  const found = PLACES.map((place) => join(folder, place)).find((path) => existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : findHeader(dirname(folder)));
}

function digestOf(header: string): string {
  return createHash("sha256").update(header).digest("base64url").slice(0, 16);
}
