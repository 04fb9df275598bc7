/** Matches control characters other than newline and tab, Unicode line breaks and bidi controls. */
const UNSAFE_CHARACTERS = /[^\P{Cc}\n\t]|[\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Makes user or model text safe to print, by escaping characters that a terminal would act on. */
export function escapeControlCharacters(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(UNSAFE_CHARACTERS, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** Escapes text and joins it into one line, so that a line break cannot forge a line of output. */
export function toSafeLine(text: string): string {
  return escapeControlCharacters(text.replace(/\s*[\n\t]\s*/g, " "));
}

/** Returns indented JSON that is safe to print. `JSON.stringify` escapes only ASCII controls. */
export function toSafeJson(value: unknown): string {
  return escapeControlCharacters(JSON.stringify(value, null, 2));
}

/** Yields the output of `toSafeJson` in chunks, for documents over the maximum string length. */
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

/** Replaces the characters that XML forbids: controls, lone surrogates and two non-characters. */
export function toXmlCharacters(text: string): string {
  return escapeControlCharacters(text).replace(/[\p{Cs}\uFFFE\uFFFF]/gu, "\uFFFD");
}

export function escapeXml(text: string): string {
  return toXmlCharacters(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
