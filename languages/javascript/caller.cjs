// Calls a function on each line of standard input, a JSON list of arguments, and prints the
// outcomes as JSON. This comes after the program, and is followed by the call that starts it.

/** @param {(...args: unknown[]) => unknown} entry */
function faultlineCallEach(entry) {
  /** Unlike JSON.stringify, this keeps big integers, sets, maps and infinities. */
  function toJson(value) {
    if (value === undefined || value === null) return "null";
    if (["number", "bigint", "boolean"].includes(typeof value)) return String(value);
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value !== "object" || value instanceof Promise)
      throw new TypeError("the result is not plain data");
    if (Array.isArray(value) || value instanceof Set || ArrayBuffer.isView(value))
      return `[${Array.from(value, toJson).join(",")}]`;
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    return `{${entries.map(([key, item]) => `${toJson(String(key))}:${toJson(item)}`).join(",")}}`;
  }

  function call(line) {
    const args = JSON.parse(line);
    const began = performance.now();
    try {
      const result = entry(...args);
      const seconds = (performance.now() - began) / 1000;
      return { kind: "returned", value: `=${toJson(result)}`, seconds };
    } catch (error) {
      // A message that begins with a name like ValueError names the exception.
      const text = String(error?.message ?? error).slice(0, 300);
      const named = /^\w+Error\b/.exec(text)?.[0];
      const type = named ?? String(error?.name ?? "Error");
      const place = /program\.cjs:(\d+)/.exec(error?.stack ?? "")?.[1];
      const message = `${named ? text : `${type}: ${text}`}${place ? `\n  program, line ${place}` : ""}`;
      return { kind: "raised", types: [type], message };
    }
  }

  const { readFileSync, writeFileSync } = require("node:fs");
  const outcomes = readFileSync(0, "utf8").split("\n").filter(Boolean).map(call);
  writeFileSync(1, `\n${JSON.stringify(outcomes)}`);
  require("node:process").exit(0);
}
