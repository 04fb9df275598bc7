import { boundNames, topLevelStatements } from "../../concepts/python-source.js";

/**
 * HumanEval's tests are one function, `check(candidate)`, and so one test. This moves its body to
 * the top level, where each assertion is a test. Any other suite is returned as it is.
 */
export function splitCheck(suite: string, entryPoint: string): string {
  const statements = topLevelStatements(suite);
  const name = entryPoint === "check" ? "check_" : "check";
  const isCall = ({ code }: (typeof statements)[number]): boolean =>
    code.trim() === `${name}(${entryPoint})`;
  const check = statements.find((statement) => boundNames(statement)[0] === name);
  const header = /^def check_?\((\w+)\) *: *\n/.exec(check?.code ?? "");
  if (!check || !header || !statements.some(isCall)) return suite;

  // The parameter is renamed in the code, but not inside strings.
  const places = [
    ...check.code.matchAll(new RegExp(String.raw`(?<![.\w])${header[1] ?? ""}\b`, "g")),
  ].slice(1);
  const renamed = places.reduceRight(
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
