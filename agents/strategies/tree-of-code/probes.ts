import { findCall } from "../../../languages/python/source.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import { renderPrompt } from "../../prompt.js";
import {
  challengeVariables,
  MAX_FEEDBACK_LENGTH,
  type PublicChallenge,
  truncateMiddle,
} from "../../roles/format.js";
import type { AskModel, Role } from "../../roles/role.js";
import { askForText, formatFirstFailure } from "../attempt.js";
import { awaitAll } from "../budget.js";
import { publicExamples } from "../examples.js";
import { checkStatements, filterCompilable, runExpressions } from "../statements.js";
import type { Attempt } from "../strategy.js";
import { PROBE_INPUTS_PROMPT } from "./prompts.js";
import type { Execution } from "./tree.js";

export const probeWriterRole: Role = { name: "prober", playedBy: "model", temperature: 0.1 };

export async function proposeProbes(
  ask: AskModel,
  sandbox: Sandbox,
  problem: PublicChallenge,
  count: number,
): Promise<string[]> {
  const text = await askForText(
    ask,
    probeWriterRole,
    renderPrompt(PROBE_INPUTS_PROMPT, { ...challengeVariables(problem), count }),
    "calls",
  );
  const calls = text.split("\n").flatMap((line) => findCall(line, problem.entryPoint)?.text ?? []);
  return [...(await filterCompilable(sandbox, calls))].slice(0, count);
}

/**
 * Drops the probes on which every program raises, as the input is more likely at fault than the
 * programs. Keeps all the probes if that would leave none.
 */
export async function withoutBadProbes(
  sandbox: Sandbox,
  target: PublicChallenge,
  programs: readonly string[],
  probes: readonly string[],
): Promise<string[]> {
  const runs = await awaitAll(
    programs.map((program) => checkStatements(sandbox, { program, target }, probes)),
  );
  const valid = probes.filter((_, i) => runs.some((ran) => ran[i]));
  return valid.length > 0 ? valid : [...probes];
}

/** Runs a program on the probes. With no probes, it only has to load and define the function. */
export async function runOnProbes(
  sandbox: Sandbox,
  problem: PublicChallenge,
  written: Pick<Attempt, "program" | "absence">,
  probes: readonly string[],
): Promise<Execution> {
  const { program } = written;
  if (program === undefined) return { output: formatFirstFailure(written) };
  const calls = probes.length > 0 ? probes : [`callable(${problem.entryPoint})`];
  const result = await runExpressions(sandbox, { program, target: problem }, calls);
  if (result.kind !== "ran" || result.tests.some(({ status }) => status !== "passed"))
    return { output: formatFirstFailure({ result }) };
  const output = truncateMiddle(
    result.tests.map(({ name, value = "" }) => `${name} returned ${value}`).join("\n"),
    MAX_FEEDBACK_LENGTH,
  );
  const mustReturn = publicExamples(problem).some(({ expected }) => expected.trim() !== "None");
  if (mustReturn && result.tests.every(({ value }) => value === "None"))
    return { output: `It gave no result: ${output}` };
  return { output, answer: JSON.stringify(result.tests.map(({ value }) => value)) };
}
