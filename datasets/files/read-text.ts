/** Turns a user's file into text, whatever its compression and encoding. */

import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import type { Readable } from "node:stream";
import { gunzipSync } from "node:zlib";
import { errorCode, errorMessage, InputError } from "../../support/errors.js";
import { formatMebibytes } from "./limits.js";

export interface ReadOptions {
  /** The code page of files that are not Unicode, such as windows-1251. */
  readonly encoding?: string;
  readonly warn?: (message: string) => void;
}

const READ_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file. Check the path.",
  ENOTDIR: "there is no such file. Check the path.",
  EISDIR: "it is a folder. Name a file in it.",
  EACCES: "permission is denied. Make the file readable.",
};

/** Reads a user's file as text: decompressed, decoded and with \n line endings. */
export async function readText(
  path: string,
  maxBytes: number,
  options: ReadOptions = {},
): Promise<string> {
  const tooLarge = new InputError(
    `${path} holds more than ${formatMebibytes(maxBytes)}, the limit for such a file. Split it.`,
  );
  let bytes: Buffer | undefined;
  try {
    bytes = await readAtMost(createReadStream(path, { highWaterMark: 2 ** 20 }), maxBytes);
    if (bytes?.[0] === 0x1f && bytes[1] === 0x8b) {
      bytes = gunzipSync(bytes, { maxOutputLength: maxBytes });
    }
  } catch (error) {
    const code = errorCode(error) ?? "";
    if (code === "ERR_BUFFER_TOO_LARGE") throw tooLarge;
    const cause = code.startsWith("Z_")
      ? `its gzip data is damaged (${errorMessage(error)}). Download or pack it again.`
      : (READ_ERRORS[code] ?? errorMessage(error));
    throw new InputError(`Cannot read ${path}: ${cause}`);
  }
  if (bytes === undefined) throw tooLarge;
  return stripFence(normalizeLines(await toUtf8(bytes, path, options)).toString());
}

const [LF, CR] = [0x0a, 0x0d];

/**
 * Turns CR, CR LF and CR CR LF into LF, in place, and drops a byte-order mark from the start of any
 * line, as files joined with `cat` have. A regular expression needs gigabytes for millions of lines.
 */
function normalizeLines(bytes: Buffer): Buffer {
  if (!bytes.includes(CR) && !bytes.includes("\uFEFF")) return bytes;
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i] ?? 0;
    if (byte === CR) {
      const endsInLf = bytes[i + 1] === LF || (bytes[i + 1] === CR && bytes[i + 2] === LF);
      if (!endsInLf) bytes[length++] = LF;
    } else if (isByteOrderMarkAt(bytes, i) && (length === 0 || bytes[length - 1] === LF)) i += 2;
    else bytes[length++] = byte;
  }
  return bytes.subarray(0, length);
}

function isByteOrderMarkAt(bytes: Buffer, i: number): boolean {
  return bytes[i] === 0xef && bytes[i + 1] === 0xbb && bytes[i + 2] === 0xbf;
}

/** Strips the Markdown fence from a file pasted from a chat, preserving line numbers. */
function stripFence(text: string): string {
  const opening = /^```\w*(?=\n)/.exec(text)?.[0];
  const body = text.trimEnd();
  return opening && body.endsWith("\n```") ? body.slice(opening.length, -3) : text;
}

/** Reads a stream, or returns undefined past `maxBytes`. A pipe's size is not known up front. */
async function readAtMost(stream: Readable, maxBytes: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Converts Unicode or the given encoding. The only code page guessed is Western, with a warning. */
async function toUtf8(bytes: Buffer, path: string, options: ReadOptions): Promise<Buffer> {
  const wide = wideEncoding(bytes);
  if (wide === undefined) {
    if (bytes.subarray(0, 4096).includes(0)) {
      throw new InputError(
        `${path} is not a text file. If it is a spreadsheet, save it as CSV (UTF-8).`,
      );
    }
    if (isUtf8(bytes)) return bytes;
  }
  const { default: iconv } = await import("iconv-lite");
  const encoding = wide ?? options.encoding;
  if (encoding !== undefined) {
    if (iconv.encodingExists(encoding)) return Buffer.from(iconv.decode(bytes, encoding));
    throw new InputError(
      `Unknown encoding "${options.encoding ?? ""}". Try one like windows-1252.`,
    );
  }

  const where = `${path}, line ${firstLineNotUtf8(bytes)}`;
  const western = iconv.decode(bytes, "windows-1252");
  if (looksWestern(western)) {
    options.warn?.(`${where} is not UTF-8, and was read as windows-1252. --encoding overrides.`);
    return Buffer.from(western);
  }
  const { detect } = await import("chardet");
  const guess = detect(bytes.subarray(0, 2 ** 16)) ?? "windows-1252";
  throw new InputError(
    `${where}: the text is not UTF-8, and its code page is uncertain. ` +
      `Save the file as UTF-8, or name the code page, as in --encoding ${guess}.`,
  );
}

/** Detects UTF-16 or UTF-32 by the byte-order mark, or UTF-16 by zero bytes next to ASCII. */
function wideEncoding(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, 4).toString("hex");
  if (head === "fffe0000") return "utf-32le";
  if (head === "0000feff") return "utf-32be";
  if (/^fffe|^(?!00)..00(?!00)..00/.test(head)) return "utf-16le";
  if (/^feff|^00(?!00)..00(?!00)../.test(head)) return "utf-16be";
  return undefined;
}

/**
 * Returns whether text decoded as windows-1252 looks right. Other code pages produce runs of
 * accented letters, symbols or capitals inside words, or unassigned bytes. UTF-8 with a stray byte
 * produces pairs that begin with Ã or â.
 */
function looksWestern(text: string): boolean {
  return !/[¡-ÿ]{3}|\uFFFD|[a-z][\u00A1-\u00AC\u00AF-\u00B1\u00B3\u00B6\u00B8-\u00DEŽŸ][a-z]|Ã[\u00A0-¿]|â€/.test(
    text,
  );
}

function firstLineNotUtf8(bytes: Buffer): number {
  let line = 1;
  for (let start = 0; ; line++) {
    const end = bytes.indexOf(0x0a, start);
    if (end < 0 || !isUtf8(bytes.subarray(start, end))) return line;
    start = end + 1;
  }
}
