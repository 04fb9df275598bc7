/**
 * A-ProS: a generator writes programs and a critic diagnoses each rejection. By default, each role
 * keeps its whole conversation.
 */

import { z } from "zod";
import type { Message } from "../../../models/model.js";
import { followUp, renderPrompt } from "../../prompt.js";
import { challengeVariables, formatProgram, MAX_FEEDBACK_LENGTH } from "../../roles/format.js";
import { targetVariables } from "../../roles/program-rules.js";
import type { Role } from "../../roles/role.js";
import { solverRole } from "../../roles/solver.js";
import { formatFirstFailure, requestAndTestProgram } from "../attempt.js";
import { OUT_OF_CALLS } from "../budget.js";
import { defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import type { Attempt } from "../strategy.js";
import {
  aProsMetrics,
  type AProsSubmission,
  ONLINE_JUDGE_FAILURES,
  onlineJudgeVerdict,
} from "./metrics.js";
import {
  APROS_CRITIC_PROMPT,
  APROS_GENERATOR_PROMPT,
  type Critique,
  formatTaggedChallenge,
  readCritique,
} from "./prompts.js";

const generator: Role = { ...solverRole, temperature: 0.1 };
const critic: Role = { name: "critic", playedBy: "model", temperature: 0.1 };

export const aPros = defineStrategy(
  {
    refinements: [z.int().min(0).max(50).describe("Attempts after the first."), 3],
    stateful: [z.boolean().describe("Whether each role keeps its conversation."), true],
    tags: [z.boolean().describe("Whether a problem's tags and rating are shown."), false, true],
    hintLength: [
      z.int().min(100).describe("The most characters of a hint that are passed on."),
      MAX_FEEDBACK_LENGTH,
      20_000,
    ],
    maxCalls: [MAX_CALLS_OPTION, 101],
  },
  ({ refinements, stateful, tags, hintLength, maxCalls }) => {
    // Request a hint only if the budget allows another attempt after it.
    const allowed = Math.min(refinements + 1, Math.ceil(maxCalls / 2));
    return {
      name: "a-pros",
      roles: [generator, critic],
      sees: "cases",
      attemptsAllowed: allowed,
      calls: [1, 2 * allowed - 1],
      async solve(problem, context) {
        const variables = {
          ...challengeVariables(problem),
          ...(tags && { challenge: formatTaggedChallenge(problem) }),
        };
        const generatorPrompt = (request: string): Message[] =>
          renderPrompt(APROS_GENERATOR_PROMPT, { ...variables, request });
        const trace: (Attempt & AProsSubmission)[] = [];
        let history = generatorPrompt(`Write ${targetVariables(problem).target}.`);
        let review: (Critique & { messages: Message[]; said: string }) | undefined;
        for (let n = 1; ; n++) {
          const written = await requestAndTestProgram(context, generator, history, problem);
          const verdict = onlineJudgeVerdict(written);
          const hint =
            review && `Hint (confidence ${review.confidence ?? "not given"}): ${review.hint}`;
          const tried = {
            ...written,
            title: `Attempt ${n}`,
            revises: trace.at(-1)?.title,
            note: [hint ?? [], `Verdict: ${verdict}`].flat().join("\n"),
            verdict,
            confidence: review?.confidence,
          };
          trace.push(tried);
          if (verdict === "AC" || n === allowed) {
            const stop = n > refinements ? "out-of-attempts" : OUT_OF_CALLS;
            return {
              submitted: tried,
              trace,
              attemptsUsed: n,
              fixerRan: false,
              stop: verdict === "AC" ? "accepted" : stop,
              assess: async ({ judge }) =>
                aProsMetrics(trace, (await judge(tried.program)).passed, allowed),
            };
          }

          const program = formatProgram(problem, written.program);
          const rejection = `## Verdict: ${ONLINE_JUDGE_FAILURES[verdict]}\n\n${formatFirstFailure(written)}`;
          const messages =
            stateful && review
              ? followUp(review.messages, review.said, `${program}\n\n${rejection}`)
              : renderPrompt(APROS_CRITIC_PROMPT, { ...variables, program, rejection });
          const { text } = await context.ask(critic, messages);
          const critique = readCritique(text, hintLength);
          const rating = critique.confidence
            ? `\n<confidence>${critique.confidence}</confidence>`
            : "";
          review = { ...critique, messages, said: critique.hint + rating };

          const request = `${rejection}\n\n## Hint\n\n${review.hint}\n\nGive the whole corrected program.`;
          history = stateful
            ? followUp(history, written.said, request)
            : generatorPrompt(`${program}\n\n${request}`);
        }
      },
    };
  },
  // An online judge runs every test, and shows the first that fails.
  { language: "cpp", tasks: { coding: { split: "none" } } },
);
