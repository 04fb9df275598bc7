/** Solutions that pass the same assertions agree, and the best group is the answer. */

import { findCall } from "../../../languages/python/source.js";
import { casesToAssertions } from "../../../languages/python/tests.js";
import { runOrThrow, type Sandbox } from "../../../sandbox/sandbox.js";
import { groupBy } from "../../../support/collections.js";
import type { PublicChallenge } from "../../roles/format.js";
import { publicExamples } from "../examples.js";
import { checkStatements } from "../statements.js";

export const GROUP_SIZE_WEIGHTS = {
  sqrt: Math.sqrt,
  linear: (size: number): number => size,
  log: Math.log1p,
};

export interface ConsensusTier {
  readonly score: number;
  /** By their place among the samples, the earliest first. */
  readonly members: readonly number[];
}

/**
 * A row is one solution's passes. A group scores weight(solutions) × assertions passed, and groups
 * with equal scores are one tier. The best comes first; solutions that pass nothing are in none.
 */
export function rankByConsensus(
  rows: readonly (readonly boolean[])[],
  weight: (size: number) => number,
): ConsensusTier[] {
  const passing = rows.flatMap((row, index) => (row.includes(true) ? { row, index } : []));
  const scored = groupBy(passing, ({ row }) => row.map(Number).join("")).flatMap((group) => {
    const score = weight(group.length) * group[0].row.filter(Boolean).length;
    return group.map(({ index }) => ({ index, score }));
  });
  return groupBy(scored, ({ score }) => score.toFixed(9))
    .map((tier) => ({
      score: tier[0].score,
      members: tier.map(({ index }) => index).sort((a, b) => a - b),
    }))
    .sort((a, b) => b.score - a.score);
}

/** 1 − ∏(1 − cᵢ/sᵢ)^pᵢ, where the k picks go one to each tier in turn, and wrap round. */
export function rankedPassAtK(
  tiers: readonly ConsensusTier[],
  right: readonly boolean[],
  k: number,
): number {
  const allWrong = tiers.reduce((product, { members }, i) => {
    const picks = Math.floor(k / tiers.length) + Number(i < k % tiers.length);
    return product * (1 - members.filter((index) => right[index]).length / members.length) ** picks;
  }, 1);
  return 1 - allWrong;
}

export async function failsAnExample(
  sandbox: Sandbox,
  problem: PublicChallenge,
  program: string,
): Promise<boolean> {
  const checks = publicExamples(problem).map((example) => casesToAssertions([example]));
  return (await checkStatements(sandbox, { program, prelude: problem.prelude }, checks)).includes(
    false,
  );
}

/** Whether, on the assertions' inputs, it always returns one value or always its first argument. */
export async function isTrivialProgram(
  sandbox: Sandbox,
  { entryPoint, prelude }: PublicChallenge,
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
