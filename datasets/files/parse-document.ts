import { ExactNumber } from "../../languages/python/literal.js";
import { errorMessage, InputError } from "../../support/errors.js";
import { formatMebibytes, INPUT_LIMITS } from "./limits.js";

/** With `exactNumbers`, a number that JavaScript would alter is parsed as an `ExactNumber`. */
export interface NumberOptions {
  readonly exactNumbers?: boolean;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?Infinity|NaN|-?\d[\d.eE+-]*/g;
const NUMBER_MARK = "\0number:";

/** Parses JSON, plus the NaN and Infinity that Python's json module writes. Throws if invalid. */
export function parsePythonJson(text: string, { exactNumbers }: NumberOptions = {}): unknown {
  const hasSpecial = /[:,[]\s*(?:NaN|-?Infinity)/.test(text);
  if (!hasSpecial && !(exactNumbers && /\d[.eE]|\d{16}/.test(text))) return JSON.parse(text);
  const marked = text.replace(STRING_OR_NUMBER, (token) => {
    const isMarked = /^(?:N|-?I)/.test(token) || (exactNumbers && ExactNumber.isNeededFor(token));
    return isMarked ? JSON.stringify(NUMBER_MARK + token) : token;
  });
  return JSON.parse(marked, (_key, value: unknown) => {
    if (typeof value !== "string" || !value.startsWith(NUMBER_MARK)) return value;
    const token = value.slice(NUMBER_MARK.length);
    return /\d/.test(token) ? new ExactNumber(token) : Number(token);
  });
}

export function tryParseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Parses JSON that began on line `firstLine` of a file. */
export function parseJson(
  text: string,
  path: string,
  firstLine = 1,
  options?: NumberOptions,
): unknown {
  checkJsonLimits(text, path, firstLine);
  try {
    return parsePythonJson(text, options);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(errorMessage(error))?.[1] ?? 0);
    throw new InputError(
      `${path}, line ${firstLine + countLines(text, position)}: this is not valid JSON ` +
        `(${errorMessage(error).replace(/\s+/g, " ")}). Fix or remove it.`,
    );
  }
}

export interface YamlDocument {
  readonly value: unknown;
  /** Returns the line on which the value at a path of keys begins. */
  readonly lineOf: (keys: readonly PropertyKey[]) => number | undefined;
}

/** Parses YAML, and so also JSON with comments or trailing commas. */
export async function parseYaml(
  text: string,
  path: string,
  options?: NumberOptions,
): Promise<YamlDocument> {
  if (text.length > INPUT_LIMITS.documentBytes) {
    throw new InputError(
      `${path} is larger than ${formatMebibytes(INPUT_LIMITS.documentBytes)}, the limit for YAML. ` +
        "Save it as JSON Lines.",
    );
  }
  if (new RegExp(String.raw`(?:[[{] *|- +){${INPUT_LIMITS.nesting + 1}}`).test(text))
    throw tooDeep(path);
  const { isNode, isScalar, LineCounter, parseDocument, visit } = await import("yaml");
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false });
  const [issue] = document.errors;
  if (issue) {
    if (issue.code === "RESOURCE_EXHAUSTION") throw tooDeep(path);
    const { line } = lineCounter.linePos(issue.pos[0]);
    throw new InputError(`${path}, line ${line}: ${issue.message}. Fix the YAML or JSON there.`);
  }
  visit(document, (key, node, ancestors) => {
    if (ancestors.length > 2 * INPUT_LIMITS.nesting) throw tooDeep(path);
    if (!options?.exactNumbers || key === "key" || !isScalar(node)) return;
    const { value, source = "" } = node;
    if (typeof value === "number" && ExactNumber.isNeededFor(source))
      node.value = new ExactNumber(source);
  });
  const lineOf = (keys: readonly PropertyKey[]): number | undefined => {
    const node = document.getIn(keys, true);
    return isNode(node) && node.range ? lineCounter.linePos(node.range[0]).line : undefined;
  };
  try {
    const value: unknown = document.toJS();
    JSON.stringify(value); // Throws on an alias inside its own anchor.
    return { value, lineOf };
  } catch (error) {
    throw new InputError(
      `${path}: ${errorMessage(error)}. Replace the YAML aliases with their values.`,
    );
  }
}

function checkJsonLimits(json: string, path: string, firstLine: number): void {
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let i = 0; i < json.length; i++) {
    const character = json[i];
    if (inString) {
      if (character === "\\") i += 1;
      else if (character === '"') inString = false;
    } else if (character === '"') inString = true;
    else if (
      character === "," &&
      (values += depth === 1 ? INPUT_LIMITS.values / INPUT_LIMITS.records : 1) > INPUT_LIMITS.values
    ) {
      throw new InputError(
        `${path} holds more than ${INPUT_LIMITS.records} records or ${INPUT_LIMITS.values} values. Split it.`,
      );
    } else if (character === "]" || character === "}") depth -= 1;
    else if ((character === "[" || character === "{") && ++depth > INPUT_LIMITS.nesting) {
      throw tooDeep(`${path}, line ${firstLine + countLines(json, i)}`);
    }
  }
}

function tooDeep(where: string): InputError {
  return new InputError(
    `${where}: values nest more than ${INPUT_LIMITS.nesting} deep. Flatten them.`,
  );
}

function countLines(text: string, end: number): number {
  return text.slice(0, end).split("\n").length - 1;
}

/** Writes JSON as Python's json module reads it, with every digit of an `ExactNumber`. */
export function toJsonText(value: unknown): string {
  if (value instanceof ExactNumber || typeof value === "number" || typeof value === "bigint")
    return String(value);
  if (Array.isArray(value)) return `[${value.map(toJsonText).join(",")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  return `{${Object.entries(value)
    .map(([key, item]) => `${JSON.stringify(key)}:${toJsonText(item)}`)
    .join(",")}}`;
}
