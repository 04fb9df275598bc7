/** One spelling for a name however it was typed: "Dynamic  Programming" is dynamic_programming. */
export function canonicalName(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .trim()
    .toLowerCase()
    .replace(/[\s_\p{Pd}]+/gu, "_");
}

/** Splits a typed list of names, such as "Loops; dynamic programming". */
export function splitNames(list: string): string[] {
  return list
    .split(/[,;|\n]/)
    .map(canonicalName)
    .filter((name) => name !== "");
}
