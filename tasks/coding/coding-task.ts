import { problemOf, quoteProblem } from "../../agents/roles/quote.js";
import type { Strategy } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../concepts/challenge.js";
import { InputError } from "../../concepts/input-error.js";
import { type Outcome } from "../../concepts/outcome.js";
import type { Assignment, Task, TaskContext } from "../task.js";
import { ANALYSTS } from "./analyse.js";
import type { DesignOptions } from "./design-challenge.js";
import type { Notes } from "./prepare-tests.js";
import { solveAndJudge } from "./solve-and-judge.js";
import { bankSource, designerSource, proceduralSource, type Source } from "./sources.js";
import { unfinished } from "../unjudgeable.js";

export interface CodingOptions extends DesignOptions {
  readonly challenges: "designer" | "procedural" | readonly Challenge[];
  readonly strategy: Strategy;
  readonly warn?: (message: string) => void;
}

/** Write a function from its description. */
export function codingTask({ challenges, strategy, warn, ...design }: CodingOptions): Task {
  const source =
    typeof challenges === "string"
      ? { designer: designerSource(design), procedural: proceduralSource }[challenges]
      : bankSource(challenges);
  if (typeof challenges !== "string") checkFit(challenges, strategy, warn);
  const { designer, tester } = source.calls;
  return {
    name: "coding",
    roles: [...source.roles, ...strategy.roles, ...ANALYSTS],
    items: source.items,
    terms: {
      strategy: strategy.variant ? `${strategy.name} (${strategy.variant})` : strategy.name,
      attempts: strategy.attemptsAllowed,
      audit: design.audit,
    },
    calls: {
      designer,
      model: [tester[0] + strategy.calls[0], tester[1] + strategy.calls[1]],
      analyst: [1, ANALYSTS.length],
    },
    evaluate: (assignment, context) => evaluate(source, strategy, assignment, context),
  };
}

async function evaluate(
  source: Source,
  strategy: Strategy,
  assignment: Assignment,
  context: TaskContext,
): Promise<Outcome> {
  const notes: Notes = { transcript: [] };
  const { transcript } = notes;
  let challenge: Challenge | undefined;
  try {
    challenge = await source.pose(assignment, context, transcript);
    context.claimTitle(challenge.title);
    const text = quoteProblem(challenge).replace(/^## Challenge\s+/, "");
    transcript.push({ title: "Challenge", text });
    return await solveAndJudge(challenge, strategy, assignment.analyse, context, notes);
  } catch (error) {
    return {
      ...unfinished(error),
      attemptsAllowed: strategy.attemptsAllowed,
      challenge: challenge?.id ?? assignment.item ?? "",
      title: challenge?.title ?? "",
      ...notes,
    };
  }
}

function checkFit(
  bank: readonly Challenge[],
  strategy: Strategy,
  warn: CodingOptions["warn"],
): void {
  const objections = bank.flatMap((challenge) => strategy.objection?.(problemOf(challenge)) ?? []);
  const [first] = objections;
  if (first === undefined) return;
  if (objections.length === bank.length)
    throw new InputError(`No challenge of the bank fits the strategy. ${first}`);
  warn?.(
    `${objections.length} of the ${bank.length} challenges do not fit the strategy, and will be void. ${first}`,
  );
}
