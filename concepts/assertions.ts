import type { Example } from "./challenge.js";

const FLOAT = /\d\.\d|\de[-+]?\d|float\(/;

/** Two right programs may round differently. */
const CLOSE = `def _close(a, b):
    if isinstance(a, (int, float)) and isinstance(b, float):
        return a == b or abs(a - b) <= 1e-6 * max(1, min(abs(a), abs(b))) or (a != a and b != b)
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_close(a[key], b[key]) for key in b)
    if isinstance(b, (list, tuple)) and isinstance(a, type(b)):
        return len(a) == len(b) and all(map(_close, a, b))
    return a == b

`;

/** A bare assertion for each call. */
export function assertionsFor(examples: readonly Example[]): string {
  const lines = examples.map(({ call: written, expected }) => {
    const call = /[=<>] |\) +\w/.test(written) ? `(${written})` : written;
    if (FLOAT.test(expected)) return `assert _close(_got := ${call}, (${expected})), _got\n`;
    // Without the brackets, "1, 2" would be a value and a message.
    return `assert ${call} == ${/^-?\w+$|^\[[^\]]*\]$/.test(expected) ? expected : `(${expected})`}\n`;
  });
  return (examples.some(({ expected }) => FLOAT.test(expected)) ? CLOSE : "") + lines.join("");
}
