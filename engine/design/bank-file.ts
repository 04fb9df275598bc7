/** The bank that `faultline design` writes or extends. */

import { isUtf8 } from "node:buffer";
import { constants, existsSync } from "node:fs";
import { access, mkdir, readFile, realpath, stat } from "node:fs/promises";
import { dirname } from "node:path";
import { TextFile } from "lowdb/node";
import type { Challenge } from "../../challenges/challenge.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { toBankLine } from "../../datasets/banks/write-bank.js";
import { tryParseJson } from "../../datasets/files/parse-document.js";
import type { ReadOptions } from "../../datasets/files/read-text.js";
import { isRecord } from "../../datasets/files/row.js";
import { errorMessage, InputError } from "../../support/errors.js";

/** Returns the challenges that the file has already. Throws if lines cannot be added to it. */
export async function readBankToExtend(path: string, options: ReadOptions): Promise<Challenge[]> {
  let nearest = path;
  while (!existsSync(nearest)) nearest = dirname(nearest);
  const isFolder = (await stat(nearest)).isDirectory();
  const isWritable = await access(isFolder ? nearest : dirname(nearest), constants.W_OK).then(
    () => isFolder !== (nearest === path),
    () => false,
  );
  if (!isWritable)
    throw new InputError(`Cannot write a bank to ${path}. Give --out a file, such as bank.jsonl.`);

  const bytes = nearest === path ? await readFile(path) : Buffer.alloc(0);
  const first = /^(?!#|\/\/|\s*$).*/m.exec(bytes.toString().replace(/^\uFEFF/, ""))?.[0];
  if (first === undefined) return [];
  if (!isUtf8(bytes) || !isRecord(tryParseJson(first))) {
    throw new InputError(
      `${path} is not JSON Lines in UTF-8, so challenges cannot be added to it. Save it as that, or choose another --out.`,
    );
  }
  return readBank(path, options);
}

/** Adds the challenges in one step, and leaves the file's own lines as they are. */
export async function appendToBank(
  path: string,
  existing: readonly Challenge[],
  added: readonly Challenge[],
): Promise<void> {
  if (added.length === 0) return;
  const ids = new Set(existing.map(({ id }) => id));
  const lines = added.map((challenge) => {
    let { id } = challenge;
    for (let n = 2; ids.has(id); n++) id = `${challenge.id}_${n}`;
    ids.add(id);
    return `${toBankLine({ ...challenge, id })}\n`;
  });
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = new TextFile(existsSync(path) ? await realpath(path) : path);
    const text = (await file.read()) ?? "";
    await file.write((/[^\n]$/.test(text.slice(-1)) ? `${text}\n` : text) + lines.join(""));
  } catch (error) {
    throw new InputError(
      `Cannot write ${path} (${errorMessage(error)}). The challenges are saved in the run, so mend that and give the same command again.`,
    );
  }
}
