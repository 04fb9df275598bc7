/** Keeps the text of a number that JavaScript would alter, such as 2.0 or a 20-digit integer. */
export class ExactNumber {
  constructor(readonly text: string) {}

  static isNeededFor(text: string): boolean {
    const value = Number(text);
    if (/^-?\d{16,}$/.test(text)) return true;
    return /^[-+]?[\d.]/.test(text) && Number.isInteger(value) && /^[^x]*[.e]/i.test(text);
  }

  toString(): string {
    return this.text;
  }
}

/** Writes JSON-like data as Python source. */
export function pythonLiteral(value: unknown): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value instanceof ExactNumber || typeof value === "bigint") return value.toString();
  if (typeof value === "number" && !Number.isFinite(value))
    return `float("${String(value)
      .slice(0, value < 0 ? 4 : 3)
      .toLowerCase()}")`;
  if (Array.isArray(value)) return `[${value.map(pythonLiteral).join(", ")}]`;
  if (typeof value === "object") {
    const entries = Object.entries(value).map(
      ([key, item]) => `${pythonLiteral(key)}: ${pythonLiteral(item)}`,
    );
    return `{${entries.join(", ")}}`;
  }
  return JSON.stringify(value);
}
