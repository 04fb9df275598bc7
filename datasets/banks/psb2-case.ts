/** Writes a case of PSB2 as a program's input and output, in its library's "competitive" format. */

import type { IoCase } from "../../challenges/harness.js";
import { ExactNumber, pythonLiteral } from "../../languages/python/literal.js";
import { InputError } from "../../support/errors.js";
import { parseJson } from "../files/parse-document.js";
import { isRecord } from "../files/row.js";

export function readPsb2Case(line: string, path: string, number: number): IoCase {
  const record = parseJson(line, path, number, { exactNumbers: true });
  if (!isRecord(record) || !("input1" in record && "output1" in record))
    throw new InputError(
      `${path}, line ${number}: a case of PSB2 needs "input1" and "output1". Download the file again.`,
    );
  return { input: numberedValues(record, "input"), output: numberedValues(record, "output") };
}

/** Each value takes a line. A list takes two: its length, and then its items. */
function numberedValues(record: Record<string, unknown>, prefix: string): string {
  let text = "";
  for (let n = 1; `${prefix}${n}` in record; n++) {
    const value = record[`${prefix}${n}`];
    text += Array.isArray(value)
      ? `${value.length}\n${value.map(asPrinted).join(" ")}\n`
      : `${asPrinted(value)}\n`;
  }
  return text;
}

/** Returns what Python's `print` writes for a value. */
function asPrinted(value: unknown): string {
  if (typeof value === "string") return value;
  const isFloat =
    value instanceof ExactNumber
      ? /[.e]/i.test(value.text)
      : Number.isFinite(value) && !Number.isInteger(value);
  return isFloat ? printedFloat(Number(String(value))) : pythonLiteral(value);
}

function printedFloat(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e16))
    return value.toExponential().replace(/(?<=e[-+])\d$/, "0$&");
  if (Object.is(value, -0)) return "-0.0";
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}
