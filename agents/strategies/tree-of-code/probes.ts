import type { Sandbox } from "../../../sandbox/sandbox.js";
import { FIELD_LIMIT, type Problem, shorten } from "../../roles/quote.js";
import type { Ask, Role } from "../../roles/role.js";
import { askForText } from "../attempt.js";
import { allOf } from "../budget.js";
import { publicExamples } from "../examples.js";
import { firstFailure } from "../feedback.js";
import { findCall } from "../python-call.js";
import { thatCompile, whichHold } from "../statements.js";
import { runOrThrow } from "../../../sandbox/run-or-throw.js";
import type { Attempt } from "../strategy.js";
import { probePrompt } from "./prompts.js";

export const prober: Role = { name: "prober", playedBy: "model", temperature: 0.1 };

export interface Trial {
  /** What it returned, or why it did not. */
  readonly output: string;
  /** What it votes for, if it ran. Whether that is right plays no part. */
  readonly answer?: string;
}

export async function proposeProbes(
  ask: Ask,
  sandbox: Sandbox,
  problem: Problem,
  count: number,
): Promise<string[]> {
  const text = await askForText(ask, prober, probePrompt(problem, count), "calls");
  const calls = text.split("\n").flatMap((line) => findCall(line, problem.entryPoint)?.text ?? []);
  return [...(await thatCompile(sandbox, calls))].slice(0, count);
}

/** A proposed input on which every program raises, though another runs, is likelier to be at fault than they are. */
export async function withoutBadProbes(
  sandbox: Sandbox,
  { prelude }: Problem,
  programs: readonly string[],
  probes: readonly string[],
): Promise<string[]> {
  const runs = await allOf(
    programs.map((program) => whichHold(sandbox, { program, prelude }, probes)),
  );
  const sound = probes.filter((_, i) => runs.some((ran) => ran[i]));
  return sound.length > 0 ? sound : [...probes];
}

/** With no probes, a program runs if it loads and defines the function. */
export async function tryOut(
  sandbox: Sandbox,
  problem: Problem,
  written: Pick<Attempt, "program" | "absence">,
  probes: readonly string[],
): Promise<Trial> {
  const { entryPoint, prelude } = problem;
  const { program } = written;
  if (program === undefined) return { output: firstFailure(written) };
  const calls = probes.length > 0 ? probes : [`callable(${entryPoint})`];
  const result = await runOrThrow(sandbox, { kind: "calls", program, prelude, calls });
  if (result.kind !== "ran" || result.tests.some(({ status }) => status !== "passed"))
    return { output: firstFailure({ result }) };
  const output = shorten(
    result.tests.map(({ name, value = "" }) => `${name} returned ${value}`).join("\n"),
    FIELD_LIMIT,
  );
  const mustReturn = publicExamples(problem).some(({ expected }) => expected.trim() !== "None");
  if (mustReturn && result.tests.every(({ value }) => value === "None"))
    return { output: `It gave no result: ${output}` };
  return { output, answer: JSON.stringify(result.tests.map(({ value }) => value)) };
}
