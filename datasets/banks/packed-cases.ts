/**
 * LiveCodeBench packs its private tests as base64 of zlib of a pickle of one JSON string. Loading a
 * pickle can run code, so this reads the string's bytes and refuses a pickle of any other shape.
 */

import { promisify } from "node:util";
import { constants, inflate, inflateSync } from "node:zlib";
import { z } from "zod";
import { type IoCase, ioCaseSchema } from "../../challenges/harness.js";
import { InputError } from "../../support/errors.js";
import { formatMebibytes, INPUT_LIMITS } from "../files/limits.js";
import { tryParseJson } from "../files/parse-document.js";

const PROTOCOL_4 = "8004";
const FRAME = 0x95;
/** For each opcode that begins a string, the number of bytes in its length. */
const LENGTH_BYTES: Readonly<Record<number, number>> = { 0x8c: 1, 0x58: 4, 0x8d: 8 };
const MEMOIZE_AND_STOP = "942e";

/** Throws unless the start of the data is right, and declares a length within the limit. */
export function checkPackedCases(packed: string, where: string): { start: number; end: number } {
  let head: Buffer;
  try {
    head = inflateSync(Buffer.from(packed.slice(0, 1024), "base64"), {
      finishFlush: constants.Z_SYNC_FLUSH,
    });
  } catch {
    throw notPacked(where);
  }
  const opcodeAt = head[2] === FRAME ? 11 : 2;
  const size = LENGTH_BYTES[head[opcodeAt] ?? 0];
  if (head.toString("hex", 0, 2) !== PROTOCOL_4 || size === undefined) throw notPacked(where);
  const start = opcodeAt + 1 + size;
  const length = head
    .subarray(opcodeAt + 1, start)
    .reduceRight((total, byte) => total * 256 + byte, 0);
  if (length > INPUT_LIMITS.unpackedTestBytes) {
    throw new InputError(
      `${where}: its private tests unpack to more than ${formatMebibytes(INPUT_LIMITS.unpackedTestBytes)}. Leave this problem out.`,
    );
  }
  return { start, end: start + length };
}

export async function unpackCases(packed: string, where: string): Promise<IoCase[]> {
  const { start, end } = checkPackedCases(packed, where);
  const options = { maxOutputLength: end + 2, chunkSize: Math.max(end + 3, 64) };
  const bytes = await promisify(inflate)(Buffer.from(packed, "base64"), options).catch(
    () => undefined,
  );
  if (bytes?.toString("hex", end) !== MEMOIZE_AND_STOP) throw notPacked(where);
  const cases = z
    .array(ioCaseSchema)
    .safeParse(tryParseJson(bytes.toString("utf8", start, end))).data;
  if (cases === undefined) throw notPacked(where);
  return cases;
}

function notPacked(where: string): InputError {
  return new InputError(
    `${where}: "private_test_cases" is neither JSON nor one packed JSON string, and nothing else is ever unpickled. Download the file again.`,
  );
}
