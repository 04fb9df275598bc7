/** Control characters, and those that reorder the text around them. */
const ACTIVE = /[^\P{Cc}\n\t]|[\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Makes text from a user or a model safe to print: what a terminal would act on is spelled out. */
export function escapeControlCharacters(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(ACTIVE, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** The same, for a place that holds one line, where a line break could forge the next. */
export function toSafeLine(text: string): string {
  return escapeControlCharacters(text.replace(/\s*[\n\t]\s*/g, " "));
}

/** JSON escapes the ASCII controls itself, but not the others. */
export function toSafeJson(value: unknown): string {
  return escapeControlCharacters(JSON.stringify(value, null, 2));
}

/** The text of `plainJson` in pieces, for a document that may be longer than a string can be. */
export function* safeJsonChunks(value: unknown, margin = ""): Generator<string> {
  const isList = Array.isArray(value);
  const isPlain = isList || (value instanceof Object && value.constructor === Object);
  const entries = Object.entries(isPlain ? value : {}).filter(
    ([, item]) => isList || item !== undefined,
  );
  if (entries.length === 0) {
    yield toSafeJson(value ?? null).replaceAll("\n", `\n${margin}`);
    return;
  }
  for (const [i, [key, item]] of entries.entries()) {
    yield `${i > 0 ? "," : isList ? "[" : "{"}\n${margin}  ${isList ? "" : `${toSafeJson(key)}: `}`;
    yield* safeJsonChunks(item, `${margin}  `);
  }
  yield `\n${margin}${isList ? "]" : "}"}`;
}
