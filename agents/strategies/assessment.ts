/** Metrics that several strategies share. */

import type { Assessment } from "./strategy.js";

export type Ratios = NonNullable<Assessment["ratios"]>;

export function ratio(of: number | boolean, per: number | boolean): Ratios[string] {
  return { of: Number(of), per: Number(per) };
}

/** One entry for each of the attempts from 1 to `allowed`. */
export function perAttempt<T>(
  name: string,
  allowed: number,
  value: (n: number) => T,
): Record<string, T> {
  return Object.fromEntries(
    Array.from({ length: allowed }, (_, i) => [`${name}${i + 1}`, value(i + 1)]),
  );
}

/** `solvedAt` counts from 1, and is Infinity for never. */
export function solvedBy(solvedAt: number, allowed: number): Record<string, number> {
  return perAttempt("solvedByAttempt", allowed, (n) => Number(solvedAt <= n));
}
