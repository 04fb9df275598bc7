/**
 * PyCapsule: a repair loop with one call per attempt and a short history. Errors are condensed
 * without a model.
 */

import { z } from "zod";
import { isExternal } from "../../../languages/calls/call-program.js";
import type { Message } from "../../../models/model.js";
import { definePrompt, followUp, renderPrompt } from "../../prompt.js";
import { challengeVariables } from "../../roles/format.js";
import type { AskModel } from "../../roles/role.js";
import { solverRole } from "../../roles/solver.js";
import { allTestsPassed, requestAndTestProgram } from "../attempt.js";
import { OUT_OF_CALLS } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import {
  type Attempt,
  metricPerAttempt,
  ratioMetric,
  solvedByAttemptMetrics,
  type StrategyMetrics,
} from "../strategy.js";
import { condensedError } from "./condense.js";
import { readRequirements, unavailablePackages } from "./requirements.js";
import { signatureHint } from "./signature.js";

const LAYOUT = `{{programRules}} Answer under these three headings, in this order:

### Reasoning
Think it through step by step.

### Requirements
The packages beyond the standard library that it imports, with commas between, or None.

### Code
The whole program, in one code block.`;
const WRITE_PROMPT = definePrompt("pycapsule.write", {
  system: `You are an experienced {{language}} developer, and you complete the {{answer}} that is described.\n\n${LAYOUT}`,
  user: "{{challenge}}{{signature}}",
});
const FIX_PROMPT = definePrompt("pycapsule.fix", {
  system: `You are an experienced {{language}} developer. Your last program for this function failed; it follows, with its error. Write one that works.\n\n${LAYOUT}`,
  user: "{{challenge}}{{signature}}",
});

export const pyCapsule = defineStrategy(
  {
    fixes: [z.int().min(0).max(50).describe("Attempts after the first."), 5],
    memory: [countOption("How many of the latest programs a fix is shown.", 50), 1],
    maxCalls: [MAX_CALLS_OPTION, 51],
  },
  ({ fixes, memory, maxCalls }) => {
    const allowed = Math.min(fixes + 1, maxCalls);
    return {
      name: "pycapsule",
      roles: [solverRole],
      sees: "cases",
      attemptsAllowed: allowed,
      calls: [1, allowed],
      async solve(problem, { ask, sandbox, tests }) {
        const { signature, statement, entryPoint } = problem;
        const hasSignature =
          signature !== undefined ||
          isExternal(problem) ||
          statement.includes(`def ${entryPoint}(`);
        const hint = hasSignature ? undefined : signatureHint((await tests()).source, entryPoint);
        const variables = { ...challengeVariables(problem), signature: hint ? `\n\n${hint}` : "" };

        const trace: Attempt[] = [];
        const exchanges: { said: string; error: string }[] = [];
        let required: string[] = [];
        const askAndRecord: AskModel = async (role, messages) => {
          const reply = await ask(role, messages);
          required = readRequirements(reply.text);
          return reply;
        };
        for (let n = 1; ; n++) {
          const messages = exchanges
            .slice(-memory)
            .reduce<Message[]>(
              (before, { said, error }) => followUp(before, said, error),
              renderPrompt(n === 1 ? WRITE_PROMPT : FIX_PROMPT, variables),
            );
          const written = await requestAndTestProgram(
            { ask: askAndRecord, tests },
            solverRole,
            messages,
            problem,
          );
          const feedback = exchanges.at(-1)?.error;
          const tried = {
            ...written,
            title: `Attempt ${n}`,
            revises: trace.at(-1)?.title,
            note: feedback && `It was told: ${feedback}`,
          };
          trace.push(tried);
          if (allTestsPassed(tried.result) || n === allowed) {
            const stop = n > fixes ? "out-of-attempts" : OUT_OF_CALLS;
            return {
              submitted: tried,
              trace,
              attemptsUsed: n,
              fixerRan: false,
              stop: allTestsPassed(tried.result) ? "accepted" : stop,
              assess: async ({ judge }) =>
                pyCapsuleMetrics(n, (await judge(tried.program)).passed, allowed),
            };
          }
          const missing = problem.language ? [] : await unavailablePackages(sandbox, required);
          const warning =
            missing.length > 0
              ? `These packages are not available: ${missing.join(", ")}.\n\n`
              : "";
          const error = condensedError(tried, entryPoint, (await tests()).source);
          exchanges.push({ said: tried.said, error: warning + error });
        }
      },
    };
  },
);

/**
 * Computes PyCapsule's metrics. An attempt's influence is the share of the still unsolved
 * challenges that it solves.
 */
export function pyCapsuleMetrics(
  attempts: number,
  solved: boolean,
  allowed: number,
): StrategyMetrics {
  const solvedAt = solved ? attempts : Infinity;
  return {
    metrics: solvedByAttemptMetrics(solvedAt, allowed),
    ratios: {
      ...metricPerAttempt("influenceOfAttempt", allowed, (n) =>
        ratioMetric(solvedAt === n, solvedAt >= n),
      ),
      ...metricPerAttempt("shareOfAttempt", allowed, (n) => ratioMetric(solvedAt === n, solved)),
    },
  };
}
