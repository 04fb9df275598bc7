/** Solves a challenge several times over, for pass@k. */

import type { PublicChallenge } from "../../agents/roles/format.js";
import { allTestsPassed } from "../../agents/strategies/attempt.js";
import type { Attempt, Strategy } from "../../agents/strategies/strategy.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { passAtK } from "../../stats/pass-at-k.js";
import { ignoreFailureAfterVerdict } from "../result.js";
import type { TaskContext } from "../task.js";
import type { TestAccess } from "./test-access.js";
import { toTranscriptStep } from "./verdict.js";

interface Sampler extends Pick<TaskContext, "ask" | "sandbox" | "random"> {
  readonly problem: PublicChallenge;
  readonly strategy: Strategy;
  readonly testAccess: TestAccess;
}

const USUAL_K = [1, 5, 10];

/**
 * Solves the challenge again until there are `samples` solutions. They are made in turn, since equal
 * requests find their journalled replies by their order. If one gets no verdict, there is no metric.
 */
export async function passAtKMetrics(
  firstPassed: boolean,
  samples: number,
  transcript: TranscriptStep[],
  sampler: Sampler,
): Promise<Record<string, number>> {
  if (samples === 1) return {};
  let passed = Number(firstPassed);
  for (let number = 2; number <= samples; number++) {
    const title = `Sample ${number}`;
    const sample = await ignoreFailureAfterVerdict(solveAgain(sampler));
    if (sample === undefined) {
      transcript.push({ title, text: "It got no verdict, so pass@k leaves this challenge out." });
      return {};
    }
    const { code, checks } = toTranscriptStep(sample);
    transcript.push({ title, code, checks });
    passed += Number(allTestsPassed(sample.result));
  }
  const ks = [...USUAL_K.filter((k) => k < samples), samples];
  return Object.fromEntries(ks.map((k) => [`passAt${k}`, passAtK(samples, passed, k)]));
}

async function solveAgain({
  problem,
  strategy,
  testAccess,
  ...context
}: Sampler): Promise<Attempt> {
  const { submitted } = await strategy.solve(problem, { ...context, tests: testAccess.visible });
  const { program } = submitted;
  return {
    ...submitted,
    result: program === undefined ? undefined : await testAccess.grade(program),
  };
}
