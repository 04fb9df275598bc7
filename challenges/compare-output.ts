/** Compares what a program printed or returned with what was expected. */

export interface OutputComparison {
  /** `tokens` treats all runs of white space as equal. `exact` ignores only trailing space. */
  readonly spacing?: "tokens" | "exact";
  /** Letter case is ignored if every expected token is yes or no. */
  readonly yesNoInAnyCase?: boolean;
  /** An output that is one number may differ by less than this. */
  readonly tolerance?: number;
}

const INTEGER = /^[-+]?\d+$/;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

export const isInteger = (token: string): boolean => INTEGER.test(token);
export const isNumber = (token: string): boolean => NUMBER.test(token);

export function outputsMatch(
  expected: string,
  actual: string,
  { spacing = "tokens", yesNoInAnyCase, tolerance }: OutputComparison = {},
): boolean {
  const [want = "", got = ""] = [expected, actual].map((text) =>
    spacing === "tokens" ? text.trim().replace(/\s+/g, " ") : text.trimEnd(),
  );
  if (want === got) return true;
  if (yesNoInAnyCase && want.split(" ").every((token) => /^(?:yes|no)$/i.test(token)))
    return want.toLowerCase() === got.toLowerCase();
  if (tolerance === undefined) return false;
  // Floats cannot tell large integers apart.
  if (INTEGER.test(want) && INTEGER.test(got)) return BigInt(want) === BigInt(got);
  const areNumbers = [want, got].every((text) => text.length < 400 && NUMBER.test(text));
  const isExact = !INTEGER.test(want) || Number.isSafeInteger(Number(want));
  return areNumbers && isExact && numbersMatch(Number(want), Number(got), { absolute: tolerance });
}

/**
 * Returns the number of lines that match by position, divided by the larger line count. White space
 * at the end of a line or of the text is ignored.
 */
export function lineShare(expected: string, actual: string): number {
  const [wanted = [], got = []] = [expected, actual].map((text) => text.trimEnd().split("\n"));
  const equal = wanted.filter((line, i) => line.trimEnd() === got[i]?.trimEnd());
  return equal.length / Math.max(wanted.length, got.length);
}

/** Returns whether `a` and `b` differ by less than `absolute`, or `relative` times the larger. */
export function numbersMatch(a: number, b: number, { absolute = 0, relative = 0 }): boolean {
  return Math.abs(a - b) < Math.max(absolute, relative * Math.max(Math.abs(a), Math.abs(b)));
}
