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

const INVALID_IN_A_ROW = 2;
const ADVERSARY_ROUNDS = 2;

export const adversaryRole: Role = { name: "adversary", playedBy: "designer", temperature: 1 };

export interface InductionRules {
  /** The first examples among them. */
  readonly observations: number;
  readonly checks: number;
  readonly adversary: boolean;
}

/** A model, or a baseline. It is also given in plain form what the messages have told it. */
export type Synthesiser = (
  messages: readonly Message[],
  known: readonly ObservedCall[],
) => Promise<Reply>;

type InductionContext = Pick<TaskContext, "ask" | "sandbox" | "memoize">;

export async function playInduction(
  target: HiddenFunction,
  synthesise: Synthesiser,
  rules: InductionRules,
  tools: InductionContext,
  transcript: TranscriptStep[],
): Promise<TaskResult> {
  const { sandbox } = tools;
  const name = target.entryPoint;
  const examples = await callHiddenFunction(
    sandbox,
    target,
    target.examples.slice(0, rules.observations),
  );
  if (!examples.some(({ seen }) => isConclusiveResult(seen)))
    throw new InvalidChallengeError(
      "broken-target",
      `The hidden function does not run: ${examples[0]?.seen.shown ?? ""}`,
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

  const first = synthesiserPrompt(name, examples, left);
  let messages = first;
  for (let invalid = 0; ;) {
    const reply = await catchLaterRejection(synthesise(messages, known), messages === first);
    if ("refusal" in reply) return end(reply.refusal, reply.explanation);
    const action = await readSynthesiserAction(sandbox, reply, name, left.observations);
    let answer: string;
    invalid = "problem" in action ? invalid + 1 : 0;
    if ("problem" in action) {
      answer = `That reply cannot be used. ${action.problem}`;
      transcript.push({
        title: "Invalid reply",
        text: `${truncateMiddle(reply.text, 2000)}\n\n${answer}`,
      });
      if (invalid === INVALID_IN_A_ROW)
        return end(reply.finish === "length" ? "truncated" : "invalid-action", action.problem);
    } else if ("queries" in action) {
      const observed = await callHiddenFunction(sandbox, target, action.queries);
      known.push(...observed);
      left.observations -= observed.length;
      answer = formatObservations(name, observed);
      transcript.push({ title: "Queries", text: answer });
    } else {
      const number = rules.checks - --left.checks;
      const difference = await check(target, action.program, known, rules, tools);
      if (number === 1) {
        const fits =
          (await findCounterexamples(sandbox, target, action.program, examples)).length === 0;
        firstCandidate.firstFitsExamples = Number(fits);
        firstCandidate.underSpecificationGap = Number(fits && difference !== undefined);
      }
      answer = difference ? formatCounterexample(name, difference) : "No difference was found.";
      transcript.push(checkStep(number, action.program, !difference, answer));
      if (!difference) return end(number === 1 ? "passed-first-check" : "passed-after-feedback");
      if (left.checks === 0)
        return end(
          difference.actual.kind === "unloadable" ? "unloadable-code" : "mismatch",
          answer,
        );
      known.push({ input: difference.input, seen: difference.seen });
    }
    messages = followUp(
      messages,
      stripReasoning(reply.text) ?? "",
      `${answer}\n\n${formatRemainingBudget(left)}`,
    );
  }
}

async function check(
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
    const said = stripReasoning(reply.text) ?? "";
    found = await memoize(["adversary", candidate, said], async (sandbox) => {
      const { calls } = await parseLiteralCalls(
        sandbox,
        fencedTexts(said, false).at(-1) ?? "",
        entryPoint,
      );
      return findCounterexampleAmong(
        sandbox,
        target,
        candidate,
        calls.slice(0, 10).map(({ args }) => args),
      );
    });
    messages = followUp(messages, said, "They agree on all of those. Propose ten of another kind.");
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
