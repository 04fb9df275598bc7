/** Compares answers. This happens outside the sandbox, which is never sent the expected one. */

import type { Expected } from "./question.js";

const NUMBER = /^[-+]?(?:(?:\d+|\d{1,3}(?:,\d{3})+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const LEADING_ZERO = /^0\d/;
/** Enough to tell answers apart, and few enough to hide the rounding errors of floats. */
const SIGNIFICANT_DIGITS = 12;
const LIST_ITEM = /\s*(?:"[^"]*"|'[^']*')\s*(?=,|$)|[^,]+/g;

/** Returns a program's answer, which is the last line that it printed. */
export function lastLine(output: string): string {
  return output.trim().split("\n").at(-1)?.trim() ?? "";
}

export function isRightAnswer(answer: string, expected: Expected): boolean {
  if ("value" in expected) return isSameValue(answer, expected.value);
  if ("keywords" in expected) return expected.keywords.every((each) => hasKeyword(answer, each));
  const { list } = expected;
  const items = listItems(answer);
  return items.length === list.length && items.every((item, i) => isSameValue(item, list[i] ?? ""));
}

/** Returns a form that answers share if they differ only in how they are written. */
export function canonicalAnswer(answer: string): string {
  const items = listItems(answer);
  const isList = items.length > 1 && !NUMBER.test(bareText(answer));
  return (isList ? items : [answer]).map(canonicalValue).join("\n");
}

/** Writes an answer that `isRightAnswer` accepts. */
export function formatExpected(expected: Expected): string {
  if ("value" in expected) return expected.value;
  return "list" in expected ? JSON.stringify(expected.list) : expected.keywords.join(", ");
}

function isSameValue(answer: string, expected: string): boolean {
  const [given, wanted] = [bareText(answer), bareText(expected)];
  // Zeros may pad a number, but in an expected answer they make it a code, such as 007.
  const unpadded = NUMBER.test(given) && !LEADING_ZERO.test(wanted);
  return (
    canonicalValue(unpadded ? given.replace(/^0+(?=\d)/, "") : given) === canonicalValue(wanted)
  );
}

function canonicalValue(answer: string): string {
  const text = bareText(answer);
  if (/^(?:true|false|yes|no)$/i.test(text)) return text.toLowerCase();
  if (!NUMBER.test(text) || LEADING_ZERO.test(text)) return text.replace(/ ?, ?/g, ",");
  const digits = text.replaceAll(",", "").replace(/(?<=\d)\.0*$/, "");
  if (/^[-+]?\d+$/.test(digits)) return BigInt(digits).toString();
  const value = Number(digits);
  if (!Number.isFinite(value)) return digits;
  // A large number keeps its whole part and its cents.
  const precision = Math.max(SIGNIFICANT_DIGITS, Math.ceil(Math.log10(Math.abs(value))) + 2);
  return String(Number(value.toPrecision(Math.min(17, precision))));
}

/** Removes extra spaces, a closing full stop, and quotes or emphasis around the whole. */
function bareText(answer: string): string {
  const withoutStop = (text: string): string => text.trim().replace(/(?<=[^.\s])\.$/, "");
  const text = withoutStop(answer.normalize("NFC").replace(/\s+/g, " "));
  return withoutStop(/^(\*\*|["'`])((?:(?!\1).)+)\1$/.exec(text)?.[2] ?? text);
}

function listItems(answer: string): string[] {
  return (
    bareText(answer)
      .replace(/^\[(.*)\]$|^\((.*)\)$/, "$1$2")
      .match(LIST_ITEM)
      ?.filter((item) => item.trim() !== "") ?? []
  );
}

/** A keyword counts in any letter case, but not as a part of a longer word or number. */
function hasKeyword(answer: string, keyword: string): boolean {
  const escaped = bareText(keyword).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const before = /^\d/.test(escaped) ? String.raw`|\d[.,]|(?:^|\s)-` : "";
  const after = /\d$/.test(escaped) ? String.raw`|\.\d*[1-9]|,\d{3}` : "";
  const pattern = String.raw`(?<![\p{L}\p{N}]${before})${escaped}(?![\p{L}\p{N}]${after})`;
  return new RegExp(pattern, "iu").test(bareText(answer));
}
