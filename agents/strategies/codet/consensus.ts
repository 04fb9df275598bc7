/** Groups solutions by the assertions that they pass, and ranks the groups. */

import { findCall } from "../../../languages/python/source.js";
import { casesToAssertions } from "../../../languages/python/tests.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import { groupBy } from "../../../support/collections.js";
import type { PublicChallenge } from "../../roles/format.js";
import { publicExamples } from "../examples.js";
import { checkStatements, runExpressions } from "../statements.js";

export const GROUP_SIZE_WEIGHTS = {
  sqrt: Math.sqrt,
  linear: (size: number): number => size,
  log: Math.log1p,
};

export interface ConsensusTier {
  readonly score: number;
  /** Sample indices, in ascending order. */
  readonly members: readonly number[];
}

/**
 * Returns tiers of solutions, best first. Each row says which assertions one solution passes. A
 * group of equal rows scores weight(solutions) × assertions passed, and groups with equal scores
 * form a tier. Solutions that pass nothing are left out.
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

/**
 * Returns 1 − ∏(1 − cᵢ/sᵢ)^pᵢ, where tier i has sᵢ members, cᵢ of them correct, and gets pᵢ of the
 * k picks. The picks go to the tiers round-robin.
 */
export function rankedPassAtK(
  tiers: readonly ConsensusTier[],
  correct: readonly boolean[],
  k: number,
): number {
  const allWrong = tiers.reduce((product, { members }, i) => {
    const picks = Math.floor(k / tiers.length) + Number(i < k % tiers.length);
    return product * (1 - members.filter((j) => correct[j]).length / members.length) ** picks;
  }, 1);
  return 1 - allWrong;
}

export async function failsAnExample(
  sandbox: Sandbox,
  problem: PublicChallenge,
  program: string,
): Promise<boolean> {
  const checks = publicExamples(problem).map((example) => casesToAssertions([example]));
  return (await checkStatements(sandbox, { program, target: problem }, checks)).includes(false);
}

/**
 * Returns true if, on the assertions' inputs, the program always returns the same value or always
 * returns its first argument.
 */
export async function isTrivialProgram(
  sandbox: Sandbox,
  target: PublicChallenge,
  program: string,
  assertions: readonly string[],
): Promise<boolean> {
  const distinct = new Map(
    assertions
      .flatMap((each) => findCall(each, target.entryPoint) ?? [])
      .map((call) => [call.text, call]),
  );
  if (distinct.size < 2) return false;
  const calls = [...distinct.values()].flatMap(({ text, args }) => [text, args[0] ?? "None"]);
  const result = await runExpressions(sandbox, { program, target }, calls);
  const values = result.kind === "ran" ? result.tests.map(({ value }) => value) : [];
  const [outputs, inputs] = [
    values.filter((_, i) => i % 2 === 0),
    values.filter((_, i) => i % 2 === 1),
  ];
  return new Set(outputs).size === 1 || outputs.every((output, i) => output === inputs[i]);
}
