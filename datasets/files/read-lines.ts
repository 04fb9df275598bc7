/** Reads parts of a file that is too large to hold in memory. */

import { createReadStream } from "node:fs";
import { open } from "node:fs/promises";
import { InputError } from "../../support/errors.js";
import { type Random, randomInteger, shuffled } from "../../support/random.js";
import { formatMebibytes, INPUT_LIMITS } from "./limits.js";

export interface FileLine {
  readonly bytes: Buffer;
  readonly offset: number;
  readonly number: number;
}

/** Returns fewer bytes where the file ends first. */
export async function readBytes(path: string, offset: number, length: number): Promise<Buffer> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, offset);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}

/** Yields each line. Its end is found first, so that one which is too long is never held. */
export async function* readLines(
  path: string,
  maxLines: number = INPUT_LIMITS.records,
): AsyncGenerator<FileLine> {
  let [offset, position, number] = [0, 0, 1];
  const line = async (end: number): Promise<FileLine> => ({
    bytes: await readBytes(path, offset, end - offset),
    offset,
    number,
  });
  for await (const chunk of createReadStream(path, {
    highWaterMark: 2 ** 20,
  }) as AsyncIterable<Buffer>) {
    for (let end = chunk.indexOf("\n"); ; end = chunk.indexOf("\n", end + 1)) {
      if (position + (end < 0 ? chunk.length : end) - offset > INPUT_LIMITS.lineBytes)
        throw new InputError(
          `${path}, line ${number} is longer than ${formatMebibytes(INPUT_LIMITS.lineBytes)}. Leave that record out.`,
        );
      if (end < 0) break;
      if (number > maxLines)
        throw new InputError(`${path} holds more than ${maxLines} records. Split it.`);
      yield offset >= position
        ? { bytes: chunk.subarray(offset - position, end), offset, number }
        : await line(position + end);
      [offset, number] = [position + end + 1, number + 1];
    }
    position += chunk.length;
  }
  if (offset < position) yield await line(position);
}

/** Draws `count` of the lines that are not blank, or all if there are fewer, in a random order. */
export async function sampleLines(
  path: string,
  count: number,
  random: Random,
): Promise<{ text: string; number: number }[]> {
  const kept: { text: string; number: number }[] = [];
  let seen = 0;
  // Reservoir sampling, which holds only the lines that are drawn.
  for await (const { bytes, number } of readLines(path, Infinity)) {
    if (bytes.length < 3 && bytes.toString().trim() === "") continue;
    const slot = seen < count ? seen : randomInteger(random, 0, seen);
    seen += 1;
    if (slot < count) kept[slot] = { text: bytes.toString().trim(), number };
  }
  return shuffled(random, kept);
}
