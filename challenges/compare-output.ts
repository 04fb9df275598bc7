/** Compares what a program printed or returned with what was expected. */

export interface OutputComparison {
  /** With `tokens`, any run of white space equals any other. With `exact`, only that at the end does. */
  readonly spacing?: "tokens" | "exact";
  /** Letter case is ignored if every expected token is yes or no. */
  readonly yesNoInAnyCase?: boolean;
  /** An output that is one number may differ by less than this. */
  readonly tolerance?: number;
}

const INTEGER = /^[-+]?\d+$/;
const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;

export function outputsMatch(
  expected: string,
  actual: string,
  { spacing = "tokens", yesNoInAnyCase, tolerance }: OutputComparison = {},
): boolean {
  const [wanted = "", given = ""] = [expected, actual].map((text) =>
    spacing === "tokens" ? text.trim().replace(/\s+/g, " ") : text.trimEnd(),
  );
  if (wanted === given) return true;
  if (yesNoInAnyCase && wanted.split(" ").every((token) => /^(?:yes|no)$/i.test(token)))
    return wanted.toLowerCase() === given.toLowerCase();
  if (tolerance === undefined) return false;
  // Floats cannot tell large integers apart.
  if (INTEGER.test(wanted) && INTEGER.test(given)) return BigInt(wanted) === BigInt(given);
  const areNumbers = [wanted, given].every((text) => text.length < 400 && NUMBER.test(text));
  const isExact = !INTEGER.test(wanted) || Number.isSafeInteger(Number(wanted));
  return (
    areNumbers && isExact && numbersMatch(Number(wanted), Number(given), { absolute: tolerance })
  );
}

/** Whether two numbers differ by less than the absolute tolerance, or the relative one of the larger. */
export function numbersMatch(a: number, b: number, { absolute = 0, relative = 0 }): boolean {
  return Math.abs(a - b) < Math.max(absolute, relative * Math.max(Math.abs(a), Math.abs(b)));
}
