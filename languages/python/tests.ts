/** Writes and reshapes Python test suites. */

import type { TestCase } from "../language.js";
import { blankStringsAndComments, boundNames, topLevelStatements } from "./source.js";

const FLOAT = /\d\.\d|\de[-+]?\d|float\(/;

/** An approximate comparison, since two correct programs may round floats differently. */
const IS_CLOSE = `def _close(a, b):
    if isinstance(a, (int, float)) and isinstance(b, float):
        return a == b or abs(a - b) <= 1e-6 * max(1, min(abs(a), abs(b))) or (a != a and b != b)
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(_close(a[key], b[key]) for key in b)
    if isinstance(b, (list, tuple)) and isinstance(a, type(b)):
        return len(a) == len(b) and all(map(_close, a, b))
    return a == b

`;

/** The modules that a case may use without importing them, by the names that it uses. */
const EXAMPLE_MODULES = { np: "numpy", pd: "pandas" };

/** Also compares arrays, series and data frames, by their values and labels. */
const IS_CLOSE_WITH_ARRAYS = `def _plain(x):
    if hasattr(x, "iloc"):
        cells = x.astype(object).where(x.notna(), None).values.tolist()
        return [list(x.index), list(x.columns) if x.ndim == 2 else None, cells]
    return x.tolist() if hasattr(x, "tolist") else x

${IS_CLOSE.replace("\n", "\n    a, b = _plain(a), _plain(b)\n")}`;

/** Returns a suite with one bare assertion for each case. */
export function casesToAssertions(examples: readonly TestCase[]): string {
  const code = blankStringsAndComments(
    examples.flatMap(({ call, expected }) => [call, expected]).join("\n"),
  );
  const used = Object.entries(EXAMPLE_MODULES).filter(([name]) =>
    code.split(/[^\w.]/).some((word) => word.startsWith(`${name}.`)),
  );
  const hasArrays = used.length > 0;
  const lines = examples.map(({ call: source, expected }) => {
    const call = /[=<>] |\) +\w/.test(source) ? `(${source})` : source;
    if (hasArrays || FLOAT.test(expected))
      return `assert _close(_got := ${call}, (${expected})), _got\n`;
    // Without the brackets, "1, 2" would be a value and a message.
    return `assert ${call} == ${/^-?\w+$|^\[[^\]]*\]$/.test(expected) ? expected : `(${expected})`}\n`;
  });
  const imports = used.map(([name, module]) => `import ${module} as ${name}\n`);
  const plainHelper = examples.some(({ expected }) => FLOAT.test(expected)) ? IS_CLOSE : "";
  return [...imports, hasArrays ? IS_CLOSE_WITH_ARRAYS : plainHelper, ...lines].join("");
}

/**
 * HumanEval's tests are one function, `check(candidate)`, and so one test. This moves its body to
 * the top level, where each assertion is a test. Any other suite is returned as it is.
 */
export function splitCheckFunction(suite: string, entryPoint: string): string {
  const statements = topLevelStatements(suite);
  const name = entryPoint === "check" ? "check_" : "check";
  const isCall = ({ code }: (typeof statements)[number]): boolean =>
    code.trim() === `${name}(${entryPoint})`;
  const check = statements.find((statement) => boundNames(statement)[0] === name);
  const header = /^def check_?\((\w+)\) *: *\n/.exec(check?.code ?? "");
  if (!check || !header || !statements.some(isCall)) return suite;

  // The parameter is renamed in the code, but not inside strings.
  const matches = [
    ...check.code.matchAll(new RegExp(String.raw`(?<![.\w])${header[1] ?? ""}\b`, "g")),
  ].slice(1);
  const renamed = matches.reduceRight(
    (text, { index, 0: parameter }) =>
      text.slice(0, index) + entryPoint + text.slice(index + parameter.length),
    check.text,
  );
  const code = check.code.slice(header[0].length).split("\n");
  const margin = (code.find((line) => line.trim() !== "") ?? "").search(/\S/);
  // A line inside a string is all blank in `code`, and must keep its spaces.
  const body = renamed
    .slice(header[0].length)
    .split("\n")
    .map((line, i) =>
      /^\s*(?:"""|'''|$)/.test(code[i] ?? "")
        ? line
        : line.replace(new RegExp(`^[ \\t]{0,${margin}}`), ""),
    );
  return statements
    .filter((statement) => !isCall(statement))
    .map((statement) => (statement === check ? body.join("\n") : statement.text))
    .join("");
}

/** Gives a body to a prelude that ends with the header of the function to write. */
export function loadablePrelude(prelude: string): string {
  return prelude.replace(/^[^#\n]*:\s*(?![^])/m, "$&\n    pass");
}
