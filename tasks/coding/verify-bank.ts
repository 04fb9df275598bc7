/** Runs every check of a bank's judges and tests, for `faultline verify`. */

import type { Challenge } from "../../challenges/challenge.js";
import { requireLanguages } from "../../languages/languages.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import { findBankProblem, languagesOf } from "./check-bank.js";
import { hasJudge } from "./judge/judge-code.js";
import { describeCorrections, judgeQueue, openJudge } from "./judge/judge.js";

export interface Verification {
  readonly challenges: number;
  readonly passed: number;
  /** In the bank's order. */
  readonly results: readonly {
    readonly id: string;
    readonly ok: boolean;
    readonly problems: readonly string[];
  }[];
}

export async function verifyBank(
  bank: readonly Challenge[],
  sandbox: Sandbox,
  timeout: number,
): Promise<Verification> {
  await requireLanguages(sandbox, languagesOf(bank));
  const verify = async (challenge: Challenge): Promise<Verification["results"][number]> => {
    const problem = await findBankProblem(challenge, sandbox);
    const problems = problem ? [problem.explanation] : [];
    if (hasJudge(challenge) && (problem === undefined || problem.isReferenceFault)) {
      try {
        const judge = await openJudge(challenge, { memoize: (_, work) => work(sandbox), timeout });
        problems.push(...describeCorrections(challenge, judge.challenge));
      } catch (error) {
        if (!(error instanceof InvalidChallengeError)) throw error;
        problems.push(error.message);
      }
    }
    return { id: challenge.id, ok: problems.length === 0, problems };
  };
  const results = await judgeQueue().addAll(bank.map((challenge) => () => verify(challenge)));
  return { challenges: bank.length, passed: results.filter(({ ok }) => ok).length, results };
}
