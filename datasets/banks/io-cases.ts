/** Helpers for layouts whose tests are inputs with expected outputs. */

import type { Example } from "../../challenges/challenge.js";
import type { IoCase } from "../../challenges/harness.js";
import { fenceCode, STDIO_ENTRY_POINT } from "../../languages/language.js";
import { pythonLiteral } from "../../languages/python/literal.js";

const MAX_EXAMPLES = 3;
const LONGEST_EXAMPLE = 500;

/** Returns the first short cases as examples. With `entryPoint` they are a function's. */
export function ioExamples(
  cases: readonly IoCase[],
  entryPoint?: string,
  count = MAX_EXAMPLES,
): Example[] {
  return cases
    .filter(({ input, output }) => input.length + output.length <= LONGEST_EXAMPLE)
    .slice(0, count)
    .map(({ input, output }) =>
      entryPoint === undefined
        ? { call: `${STDIO_ENTRY_POINT}(${pythonLiteral(input)})`, expected: pythonLiteral(output) }
        : {
            call: `${entryPoint}(${input.split("\n").filter(Boolean).map(asPython).join(", ")})`,
            expected: asPython(output),
          },
    );
}

function asPython(json: string): string {
  return json.replace(/"(?:[^"\\]|\\.)*"|true|false|null/g, (token) =>
    token.startsWith('"') ? token : pythonLiteral(JSON.parse(token)),
  );
}

export function withStarterCode(statement: string, starter: string | undefined): string {
  return starter
    ? `${statement.trim()}\n\nStart from this code.\n\n${fenceCode(starter)}`
    : statement.trim();
}

/** Returns the signature of a method in starter code, without its `self`. */
export function starterSignature(starter: string | undefined, name: string): string | undefined {
  const header = starter?.split("\n").find((line) => line.trimStart().startsWith(`def ${name}(`));
  return header
    ?.trim()
    .replace(/\(self,? */, "(")
    .replace(/ *:$/, "");
}

/** Both APPS and LiveCodeBench judge a program by its output alone, whatever its exit code. */
export const IGNORE_EXIT_CODE = `import builtins, sys
def exit(code=0): raise SystemExit
sys.exit = builtins.exit = builtins.quit = exit
`;

export const NO_TESTS = { reason: "broken-item", explanation: "It has no tests." };
