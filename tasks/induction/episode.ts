import { followUp } from "../../agents/prompt.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { truncateMiddle } from "../../agents/roles/format.js";
import type { Role } from "../../agents/roles/role.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import { catchLaterRejection, type Message, type Reply } from "../../models/model.js";
import { isConclusiveResult, parseLiteralCalls } from "../functions/call-function.js";
import { InvalidChallengeError, type TaskResult } from "../result.js";
import type { TaskContext } from "../task.js";
import {
  type Counterexample,
  findAnyCounterexample,
  findCounterexampleAmong,
  findCounterexamples,
} from "./oracle.js";
import {
  adversaryPrompt,
  formatCounterexample,
  formatObservations,
  formatRemainingBudget,
  synthesiserPrompt,
} from "./prompts.js";
import { readSynthesiserAction } from "./read-action.js";
import { callHiddenFunction, type HiddenFunction, type ObservedCall } from "./target.js";

const MAX_INVALID_IN_A_ROW = 2;
const ADVERSARY_ROUNDS = 2;

export const adversaryRole: Role = { name: "adversary", playedBy: "designer", temperature: 1 };

export interface InductionRules {
  /** Most input-output pairs that the synthesiser may see, including the initial examples. */
  readonly observations: number;
  readonly checks: number;
  readonly adversary: boolean;
  /** Whether a query's arguments may be expressions, and not only literals. */
  readonly expressions?: boolean;
}

/** Produces a model's or baseline's next reply. `known` lists the calls shown in `messages`. */
export type Synthesiser = (
  messages: readonly Message[],
  known: readonly ObservedCall[],
) => Promise<Reply>;

type InductionContext = Pick<TaskContext, "ask" | "sandbox" | "memoize">;

export async function playInduction(
  target: HiddenFunction,
  synthesise: Synthesiser,
  rules: InductionRules,
  context: InductionContext,
  transcript: TranscriptStep[],
): Promise<TaskResult> {
  const { sandbox } = context;
  const name = target.entryPoint;
  const examples = await callHiddenFunction(
    sandbox,
    target,
    target.examples.slice(0, rules.observations),
  );
  if (!examples.some(({ result }) => isConclusiveResult(result)))
    throw new InvalidChallengeError(
      "broken-target",
      `The hidden function does not run: ${examples[0]?.result.shown ?? ""}`,
    );
  transcript.push({
    title: "Hidden function",
    code: target.source,
    text: formatObservations(name, examples),
  });

  const known = [...examples];
  const left = { observations: rules.observations - examples.length, checks: rules.checks };
  const firstCandidate: Record<string, number> = {};
  const end = (ending: string, explanation?: string): TaskResult => {
    const checks = rules.checks - left.checks;
    return {
      passed: ending.startsWith("passed"),
      firstAttemptPassed: ending === "passed-first-check",
      endings: [ending],
      explanation,
      attempts: [Math.max(1, checks), rules.checks],
      metrics: {
        observations: rules.observations - left.observations,
        oracleCalls: checks,
        ...firstCandidate,
      },
    };
  };

  const opening = synthesiserPrompt(name, examples, left, rules);
  let messages = opening;
  for (let invalid = 0; ;) {
    const reply = await catchLaterRejection(synthesise(messages, known), messages === opening);
    if ("refusal" in reply) return end(reply.refusal, reply.explanation);
    const action = await readSynthesiserAction(sandbox, reply, name, left.observations, rules);
    let feedback: string;
    invalid = "problem" in action ? invalid + 1 : 0;
    if ("problem" in action) {
      feedback = `That reply cannot be used. ${action.problem}`;
      transcript.push({
        title: "Invalid reply",
        text: `${truncateMiddle(reply.text, 2000)}\n\n${feedback}`,
      });
      if (invalid === MAX_INVALID_IN_A_ROW)
        return end(reply.finish === "length" ? "truncated" : "invalid-action", action.problem);
    } else if ("queries" in action) {
      const observed = await callHiddenFunction(sandbox, target, action.queries);
      known.push(...observed);
      left.observations -= observed.length;
      feedback = formatObservations(name, observed);
      transcript.push({ title: "Queries", text: feedback });
    } else {
      const number = rules.checks - --left.checks;
      const difference = await checkCandidate(target, action.program, known, rules, context);
      if (number === 1) {
        const fits =
          (await findCounterexamples(sandbox, target, action.program, examples)).length === 0;
        firstCandidate.firstFitsExamples = Number(fits);
        firstCandidate.underSpecificationGap = Number(fits && difference !== undefined);
      }
      feedback = difference ? formatCounterexample(name, difference) : "No difference was found.";
      transcript.push(checkStep(number, action.program, !difference, feedback));
      if (!difference) return end(number === 1 ? "passed-first-check" : "passed-after-feedback");
      if (left.checks === 0)
        return end(
          difference.actual.kind === "unloadable" ? "unloadable-code" : "mismatch",
          feedback,
        );
      known.push({ input: difference.input, result: difference.result });
    }
    messages = followUp(
      messages,
      stripReasoning(reply.text) ?? "",
      `${feedback}\n\n${formatRemainingBudget(left)}`,
    );
  }
}

async function checkCandidate(
  target: HiddenFunction,
  candidate: string,
  known: readonly ObservedCall[],
  rules: InductionRules,
  { ask, memoize }: InductionContext,
): Promise<Counterexample | undefined> {
  let found = await memoize(["oracle", candidate], (sandbox) =>
    findAnyCounterexample(sandbox, target, candidate, known),
  );
  const { source, entryPoint, examples } = target;
  const example = `${entryPoint}(${examples[0] ?? ""})`;
  let messages = adversaryPrompt(source, candidate, example);
  for (let round = 0; rules.adversary && !found && round < ADVERSARY_ROUNDS; round++) {
    const reply = await ask(adversaryRole, messages, () => `\`\`\`python\n${example}\n\`\`\``);
    const text = stripReasoning(reply.text) ?? "";
    found = await memoize(["adversary", candidate, text], async (sandbox) => {
      const { calls } = await parseLiteralCalls(
        sandbox,
        fencedTexts(text, false).at(-1) ?? "",
        entryPoint,
      );
      return findCounterexampleAmong(
        sandbox,
        target,
        candidate,
        calls.slice(0, 10).map(({ args }) => args),
      );
    });
    messages = followUp(messages, text, "They agree on all of those. Propose ten of another kind.");
  }
  return found;
}

function checkStep(number: number, code: string, passed: boolean, message: string): TranscriptStep {
  return {
    title: `Implementation ${number}`,
    code,
    isAttempt: true,
    revises: number > 1 ? `Implementation ${number - 1}` : undefined,
    checks: [{ name: "differential testing", status: passed ? "passed" : "failed", message }],
  };
}
