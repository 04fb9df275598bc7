/** Reads a large bank line by line. Each challenge's hidden tests stay in the file until they are run. */

import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { stat } from "node:fs/promises";
import { resolve } from "node:path";
import type { Challenge } from "../../challenges/challenge.js";
import type { HarnessOf, IoCase } from "../../challenges/harness.js";
import { InputError } from "../../support/errors.js";
import { formatMebibytes, INPUT_LIMITS } from "../files/limits.js";
import { parseJson } from "../files/parse-document.js";
import { readBytes, readLines } from "../files/read-lines.js";
import { isRecord, makeRow, type Row } from "../files/row.js";
import { layoutOf, readChallenge } from "./layouts.js";
import { unpackCases } from "./packed-cases.js";

const LARGE_BYTES = 16 * 2 ** 20;

/** Returns undefined unless the file is large, in JSON Lines, and in a layout with hidden tests. */
export async function readLargeBank(
  path: string,
): Promise<{ challenge: Challenge; where: string }[] | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile() || stats.size <= LARGE_BYTES) return undefined;
  if (!/^\s*\{ *"/.test((await readBytes(path, 0, 100).catch(() => "")).toString()))
    return undefined;
  if (stats.size > INPUT_LIMITS.largeBankBytes)
    throw new InputError(
      `${path} holds more than ${INPUT_LIMITS.largeBankBytes / 2 ** 30} GiB, the limit for a bank. Split it.`,
    );

  const entries: { challenge: Challenge; where: string }[] = [];
  let keptBytes = 0;
  for await (const { bytes, offset, number } of readLines(path)) {
    if (bytes.length < 1000 && /^\s*(?:$|#|\/\/)/.test(bytes.toString())) continue;
    if (
      entries.length === 0 &&
      !(isUtf8(bytes) && bytes.subarray(-10).toString().trimEnd().endsWith("}"))
    )
      return undefined;
    const row = parseLine(bytes, path, number);
    if (entries.length === 0 && !layoutOf(row).mayBeLarge) return undefined;
    const challenge = readChallenge(row);
    if (challenge.harness?.kind === "io") {
      challenge.harness.hidden = { offset, length: bytes.length, digest: digestOf(bytes) };
      challenge.sourceFile = resolve(path);
    }
    // A part of a string keeps the whole in memory, so only a copy is kept.
    const json = JSON.stringify(challenge);
    if ((keptBytes += json.length) > INPUT_LIMITS.dataBytes)
      throw new InputError(
        `${path} holds more than ${formatMebibytes(INPUT_LIMITS.dataBytes)} besides its hidden tests. Split it.`,
      );
    entries.push({ challenge: JSON.parse(json) as Challenge, where: row.where });
  }
  return entries;
}

/** Returns a challenge's hidden cases, from wherever they are kept. */
export async function loadHiddenCases(
  { id, sourceFile = "" }: Challenge,
  { hidden }: HarnessOf<"io">,
): Promise<readonly IoCase[]> {
  if (Array.isArray(hidden)) return hidden;
  if ("packed" in hidden) return unpackCases(hidden.packed, `Task "${id}"`);
  const challenge = readChallenge(parseLine(await readOwnLine(sourceFile, hidden), sourceFile, 1));
  return challenge.harness?.kind === "io" ? loadHiddenCases(challenge, challenge.harness) : [];
}

/** Throws unless the files that hold the bank's hidden tests are still as they were. */
export async function checkSourceFiles(bank: readonly Challenge[]): Promise<void> {
  for (const { harness, sourceFile } of bank) {
    if (sourceFile !== undefined && harness?.kind === "io" && "digest" in harness.hidden)
      await readOwnLine(sourceFile, harness.hidden);
  }
}

async function readOwnLine(
  path: string,
  { offset, length, digest }: { offset: number; length: number; digest: string },
): Promise<Buffer> {
  const bytes = await readBytes(path, offset, length).catch(() => undefined);
  if (bytes && digestOf(bytes) === digest) return bytes;
  throw new InputError(
    `${path}, which holds the bank's hidden tests, is missing or has changed. Restore it, or name its new place with --challenges.`,
  );
}

function parseLine(bytes: Buffer, path: string, number: number): Row {
  const where = `${path}, line ${number}`;
  if (!isUtf8(bytes))
    throw new InputError(`${where}: the text is not UTF-8. Save the file as UTF-8.`);
  const record = parseJson(bytes.toString().trim(), path, number);
  if (isRecord(record)) return makeRow(where, Object.entries(record));
  throw new InputError(`${where}: this is not a record. Give it named fields.`);
}

function digestOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("base64url").slice(0, 22);
}
