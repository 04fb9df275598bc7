import { assertionsFor } from "../../../concepts/assertions.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import type { Problem } from "../../roles/quote.js";
import { publicExamples } from "../examples.js";
import { findCall } from "../python-call.js";
import { whichHold } from "../statements.js";
import { runOrThrow } from "../../../sandbox/run-or-throw.js";

export async function failsAnExample(
  sandbox: Sandbox,
  problem: Problem,
  program: string,
): Promise<boolean> {
  const checks = publicExamples(problem).map((example) => assertionsFor([example]));
  return (await whichHold(sandbox, { program, prelude: problem.prelude }, checks)).includes(false);
}

/** Whether, on the assertions' inputs, it always returns one value or always its first argument. */
export async function isTrivial(
  sandbox: Sandbox,
  { entryPoint, prelude }: Problem,
  program: string,
  assertions: readonly string[],
): Promise<boolean> {
  const distinct = new Map(
    assertions.flatMap((each) => findCall(each, entryPoint) ?? []).map((call) => [call.text, call]),
  );
  if (distinct.size < 2) return false;
  const calls = [...distinct.values()].flatMap(({ text, args }) => [text, args[0] ?? "None"]);
  const result = await runOrThrow(sandbox, { kind: "calls", program, prelude, calls });
  const values = result.kind === "ran" ? result.tests.map(({ value }) => value) : [];
  const [outputs, inputs] = [
    values.filter((_, i) => i % 2 === 0),
    values.filter((_, i) => i % 2 === 1),
  ];
  return new Set(outputs).size === 1 || outputs.every((output, i) => output === inputs[i]);
}
