import type { Challenge } from "../../challenges/challenge.js";

/** Returns the challenge as one line of JSON, in our own format. */
export function toBankLine({ entryPoint, className, hiddenTests, ...rest }: Challenge): string {
  return JSON.stringify({
    ...rest,
    entry_point: className === undefined ? entryPoint : `${className}.${entryPoint}`,
    hidden_tests: hiddenTests,
  });
}
