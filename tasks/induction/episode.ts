import { unlessRefused } from "../../agents/models/model-error.js";
import type { Message, Reply } from "../../agents/models/model.js";
import { fencedTexts } from "../../agents/replies/code-blocks.js";
import { afterReasoning } from "../../agents/replies/reasoning.js";
import { shorten } from "../../agents/roles/quote.js";
import { followUp, type Role } from "../../agents/roles/role.js";
import type { Step } from "../../concepts/outcome.js";
import { isDefinite } from "../functions/observe.js";
import { readCalls } from "../functions/read-calls.js";
import type { Ruling } from "../ruling.js";
import type { TaskContext } from "../task.js";
import { Unjudgeable } from "../unjudgeable.js";
import { type Counterexample, differenceOn, differences, findDifference } from "./oracle.js";
import { adversaryPrompt, counterexampleText, listed, offer, opening } from "./prompts.js";
import { readAction } from "./read-action.js";
import { askTarget, type Observation, type Target } from "./target.js";

const INVALID_IN_A_ROW = 2;
const ADVERSARY_ROUNDS = 2;

export const adversary: Role = { name: "adversary", playedBy: "designer", temperature: 1 };

export interface Rules {
  /** The first examples among them. */
  readonly observations: number;
  readonly checks: number;
  readonly adversary: boolean;
}

/** A model, or a baseline. It is also given in plain form what the messages have told it. */
export type Synthesiser = (
  messages: readonly Message[],
  known: readonly Observation[],
) => Promise<Reply>;

type Tools = Pick<TaskContext, "ask" | "sandbox" | "conclude">;

export async function playEpisode(
  target: Target,
  synthesise: Synthesiser,
  rules: Rules,
  tools: Tools,
  transcript: Step[],
): Promise<Ruling> {
  const { sandbox } = tools;
  const name = target.entryPoint;
  const examples = await askTarget(sandbox, target, target.examples.slice(0, rules.observations));
  if (!examples.some(({ seen }) => isDefinite(seen)))
    throw new Unjudgeable(
      "broken-target",
      `The hidden function does not run: ${examples[0]?.seen.shown ?? ""}`,
    );
  transcript.push({ title: "Hidden function", code: target.source, text: listed(name, examples) });

  const known = [...examples];
  const left = { observations: rules.observations - examples.length, checks: rules.checks };
  const firstCandidate: Record<string, number> = {};
  const end = (ending: string, explanation?: string): Ruling => {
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

  const first = opening(name, examples, left);
  let messages = first;
  for (let invalid = 0; ;) {
    const reply = await unlessRefused(synthesise(messages, known), messages === first);
    if ("refusal" in reply) return end(reply.refusal, reply.explanation);
    const action = await readAction(sandbox, reply, name, left.observations);
    let answer: string;
    invalid = "problem" in action ? invalid + 1 : 0;
    if ("problem" in action) {
      answer = `That reply cannot be used. ${action.problem}`;
      transcript.push({
        title: "Invalid reply",
        text: `${shorten(reply.text, 2000)}\n\n${answer}`,
      });
      if (invalid === INVALID_IN_A_ROW)
        return end(reply.finish === "length" ? "truncated" : "invalid-action", action.problem);
    } else if ("queries" in action) {
      const observed = await askTarget(sandbox, target, action.queries);
      known.push(...observed);
      left.observations -= observed.length;
      answer = listed(name, observed);
      transcript.push({ title: "Queries", text: answer });
    } else {
      const number = rules.checks - --left.checks;
      const difference = await check(target, action.program, known, rules, tools);
      if (number === 1) {
        const fits = (await differences(sandbox, target, action.program, examples)).length === 0;
        firstCandidate.firstFitsExamples = Number(fits);
        firstCandidate.underSpecificationGap = Number(fits && difference !== undefined);
      }
      answer = difference ? counterexampleText(name, difference) : "No difference was found.";
      transcript.push(checkStep(number, action.program, !difference, answer));
      if (!difference) return end(number === 1 ? "passed-first-check" : "passed-after-feedback");
      if (left.checks === 0)
        return end(
          difference.actual.kind === "unloadable" ? "unloadable-code" : "mismatch",
          answer,
        );
      known.push({ input: difference.input, seen: difference.seen });
    }
    messages = followUp(messages, afterReasoning(reply.text) ?? "", `${answer}\n\n${offer(left)}`);
  }
}

async function check(
  target: Target,
  candidate: string,
  known: readonly Observation[],
  rules: Rules,
  { ask, conclude }: Tools,
): Promise<Counterexample | undefined> {
  let found = await conclude(["oracle", candidate], (sandbox) =>
    findDifference(sandbox, target, candidate, known),
  );
  const { source, entryPoint, examples } = target;
  const example = `${entryPoint}(${examples[0] ?? ""})`;
  let messages = adversaryPrompt(source, candidate, example);
  for (let round = 0; rules.adversary && !found && round < ADVERSARY_ROUNDS; round++) {
    const reply = await ask(adversary, messages, () => `\`\`\`python\n${example}\n\`\`\``);
    const said = afterReasoning(reply.text) ?? "";
    found = await conclude(["adversary", candidate, said], async (sandbox) => {
      const { calls } = await readCalls(sandbox, fencedTexts(said, false).at(-1) ?? "", entryPoint);
      return differenceOn(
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

function checkStep(number: number, code: string, passed: boolean, message: string): Step {
  return {
    title: `Implementation ${number}`,
    code,
    isAttempt: true,
    revises: number > 1 ? `Implementation ${number - 1}` : undefined,
    checks: [{ name: "differential testing", status: passed ? "passed" : "failed", message }],
  };
}
