/** How each benchmark compares what a program printed with the expected output. */

import { isInteger, isNumber, lineShare, numbersMatch } from "./compare-output.js";
import type { HarnessOf } from "./harness.js";

type Comparison = (expected: string, actual: string, tolerance?: number) => boolean;

export const OUTPUT_COMPARISONS: Record<HarnessOf<"io">["comparison"], Comparison> = {
  /** Faultline's own. Two integers must be equal, and other numbers within the tolerance. */
  tokens: (expected, actual, tolerance = 1e-6) =>
    pairsMatch(tokensOf(expected), tokensOf(actual), (want, got) =>
      isInteger(want) && isInteger(got)
        ? BigInt(want) === BigInt(got)
        : areNumbers(want, got) &&
          numbersMatch(Number(want), Number(got), { absolute: tolerance, relative: tolerance }),
    ),

  /** PSB2, as SEIDR runs it. Numbers are compared as text. */
  lines: (expected, actual) => lineShare(expected, actual) === 1,

  codecontests: (expected, actual) =>
    pairsMatch(
      tokensOf(expected.toLowerCase()),
      tokensOf(actual.toLowerCase()),
      (want, got) => areNumbers(want, got) && Math.abs(Number(want) - Number(got)) < 1e-5,
    ),

  livecodebench: (expected, actual) =>
    pairsMatch(linesOf(expected), linesOf(actual), (wantLine, gotLine) => {
      const [want, got] = [tokensOf(wantLine), tokensOf(gotLine)];
      return (
        [...want, ...got].every(isNumber) &&
        pairsMatch(want.map(exactDecimal), got.map(exactDecimal))
      );
    }),

  /** Its last two fallbacks pass lines and tokens in a wrong order, as the published harness does. */
  apps(expected, actual) {
    const [want = [], got = []] = [expected, actual].map((text) => linesOf(text).filter(Boolean));
    const isClose = (a: string, b: string): boolean =>
      areNumbers(a, b) && Math.abs(Number(a) - Number(b)) <= 1e-8 + 1e-5 * Math.abs(Number(a));
    const sameSets = (normalize: (token: string) => string): boolean => {
      const [a, b] = [want, got].map((lines) =>
        sortedSet(
          lines.map((line) => sortedSet(tokensOf(line).map(normalize), " ")),
          "\n",
        ),
      );
      return a === b;
    };
    return (
      pairsMatch(want, got, isClose) ||
      sameSets((token) => token) ||
      ([...want, ...got].flatMap(tokensOf).every(isNumber) &&
        sameSets((token) => String(Number(Number(token).toFixed(3)))))
    );
  },
};

function pairsMatch(
  want: readonly string[],
  got: readonly string[],
  isClose?: (a: string, b: string) => boolean,
): boolean {
  return (
    want.length === got.length &&
    want.every((each, i) => each === got[i] || isClose?.(each, got[i] ?? ""))
  );
}

function tokensOf(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

function linesOf(text: string): string[] {
  return text
    .trim()
    .split("\n")
    .map((line) => line.trim());
}

function areNumbers(a: string, b: string): boolean {
  return isNumber(a) && isNumber(b) && Number.isFinite(Number(a));
}

function sortedSet(items: readonly string[], separator: string): string {
  return [...new Set(items)].sort().join(separator);
}

/** Writes a decimal so that equal ones, such as 1.50 and 15e-1, give equal text. */
function exactDecimal(token: string): string {
  const [, sign, whole = "", fraction = "", exponent = "0"] =
    /^([-+]?)(\d*)\.?(\d*)(?:e(.*))?$/i.exec(token) ?? [];
  const digits = (whole + fraction).replace(/^0+/, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end -= 1;
  if (end === 0) return "0";
  return `${sign === "-" ? sign : ""}${digits.slice(0, end)}e${Number(exponent) - fraction.length + digits.length - end}`;
}
