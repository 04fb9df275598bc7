/**
 * PyCapsule: a repair loop with one call per attempt and a short history. Errors are condensed
 * without a model.
 */

import { z } from "zod";
import { isExternal } from "../../../languages/calls/call-program.js";
import type { Message } from "../../../models/model.js";
import { followUp } from "../../prompt.js";
import type { PublicChallenge } from "../../roles/format.js";
import type { AskModel } from "../../roles/role.js";
import { solverRole } from "../../roles/solver.js";
import { allTestsPassed, requestAndTestProgram } from "../attempt.js";
import { CallBudget } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import {
  type Attempt,
  metricPerAttempt,
  ratioMetric,
  solvedByAttemptMetrics,
  type StrategyContext,
  type StrategyMetrics,
  type StrategyResult,
} from "../strategy.js";
import { condensedError } from "./condense.js";
import { asksForRequirements, fixPrompt, writePrompt } from "./prompts.js";
import { installedPackages, readRequirements, unavailablePackages } from "./requirements.js";
import { signatureHint } from "./signature.js";

interface Options {
  readonly fixes: number;
  readonly memory: number;
  readonly packages: "listed" | "installed";
  readonly signature: "given" | "derived";
  readonly feedback: "each-error" | "traceback";
  readonly maxCalls: number;
}

export const pyCapsule = defineStrategy(
  {
    fixes: [z.int().min(0).max(50).describe("Attempts after the first."), 5],
    memory: [countOption("How many of the latest programs a fix is shown.", 50), 1],
    packages: [
      z
        .enum(["listed", "installed"])
        .describe(
          "What a program may import: what its challenge and --packages list, or also all that --python has.",
        ),
      "listed",
      "installed",
    ],
    signature: [
      z
        .enum(["given", "derived"])
        .describe(
          "Whether a challenge without examples keeps its signature, or gets one from its first test.",
        ),
      "given",
      "derived",
    ],
    feedback: [
      z
        .enum(["each-error", "traceback"])
        .describe(
          "What a fix is told: each distinct error, or what the tests would show as one script.",
        ),
      "each-error",
      "traceback",
    ],
    maxCalls: [MAX_CALLS_OPTION, 51],
  },
  (options) => ({
    name: "pycapsule",
    roles: [solverRole],
    sees: "cases",
    attemptsAllowed: attemptsAllowed(options),
    calls: [1, attemptsAllowed(options)],
    solve: (problem, context) => solve(problem, context, options),
  }),
);

function attemptsAllowed({ fixes, maxCalls }: Options): number {
  return Math.min(fixes + 1, maxCalls);
}

async function solve(
  given: PublicChallenge,
  context: StrategyContext,
  options: Options,
): Promise<StrategyResult> {
  const { sandbox, tests } = context;
  const { problem, hint } = await prepare(given, context, options);
  const budget = new CallBudget(context.ask, options.maxCalls);
  const trace: Attempt[] = [];
  const exchanges: { said: string; error: string }[] = [];
  let required: string[] = [];
  const ask: AskModel = async (role, messages) => {
    const reply = await budget.ask(role, messages);
    required = asksForRequirements(problem) ? readRequirements(reply.text) : [];
    return reply;
  };

  const writeAndFix = async (): Promise<void> => {
    for (let n = 1; ; n++) {
      const messages = exchanges
        .slice(-options.memory)
        .reduce<Message[]>(
          (before, { said, error }) => followUp(before, said, error),
          (n === 1 ? writePrompt : fixPrompt)(problem, hint),
        );
      const written = await requestAndTestProgram({ ask, tests }, solverRole, messages, problem);
      const told = exchanges.at(-1)?.error;
      trace.push({
        ...written,
        title: `Attempt ${n}`,
        revises: trace.at(-1)?.title,
        note: told && `It was told: ${told}`,
      });
      if (allTestsPassed(written.result) || n > options.fixes) return;
      const missing = await unavailablePackages(sandbox, required);
      const warning =
        missing.length > 0 ? `These packages are not available: ${missing.join(", ")}.\n\n` : "";
      const error = condensedError(written, problem, (await tests()).source, options.feedback);
      exchanges.push({ said: written.said, error: warning + error });
    }
  };
  await budget.runWithin(writeAndFix, () => trace.length > 0);

  const submitted = trace.reduce((_, later) => later);
  return {
    submitted,
    trace,
    attemptsUsed: trace.length,
    fixerRan: false,
    stop: allTestsPassed(submitted.result) ? "accepted" : (budget.stop ?? "out-of-attempts"),
    async assess({ judge }) {
      const { passed } = await judge(submitted.program);
      return pyCapsuleMetrics(trace.length, passed, attemptsAllowed(options));
    },
  };
}

/** Returns the challenge as the prompts show it, and the signature derived for it, if any. */
async function prepare(
  given: PublicChallenge,
  { sandbox, tests }: StrategyContext,
  options: Options,
): Promise<{ problem: PublicChallenge; hint?: string }> {
  const { signature, statement, entryPoint, examples, language } = given;
  const installed =
    options.packages === "installed" && language === undefined
      ? await installedPackages(sandbox)
      : [];
  const problem = { ...given, packages: [...new Set([...(given.packages ?? []), ...installed])] };

  // MBPP has neither examples nor signatures. Its layout takes each signature from the reference.
  const keepsSignature =
    signature !== undefined && (options.signature === "given" || examples.length > 0);
  if (keepsSignature || isExternal(given) || statement.includes(`def ${entryPoint}(`))
    return { problem };
  const hint = signatureHint((await tests()).source, entryPoint);
  return hint === undefined ? { problem } : { problem: { ...problem, signature: undefined }, hint };
}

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
