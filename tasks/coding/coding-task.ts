import { problemOf, quoteProblem } from "../../agents/roles/quote.js";
import type { Strategy } from "../../agents/strategies/strategy.js";
import type { Challenge } from "../../concepts/challenge.js";
import { InputError } from "../../concepts/input-error.js";
import { type Outcome, unscored } from "../../concepts/outcome.js";
import type { Assignment, Task, TaskContext } from "../task.js";
import { ANALYSTS } from "./analyse.js";
import type { DesignOptions } from "./design-challenge.js";
import type { Notes } from "./prepare-tests.js";
import { solveAndJudge } from "./solve-and-judge.js";
import { bankSource, designerSource, proceduralSource, type Source } from "./sources.js";
import { Unjudgeable } from "./unjudgeable.js";

export interface CodingOptions extends DesignOptions {
  readonly challenges: "designer" | "procedural" | readonly Challenge[];
  readonly strategy: Strategy;
}

/** Write a function from its description. */
export function codingTask({ challenges, strategy, ...design }: CodingOptions): Task {
  const source =
    typeof challenges === "string"
      ? { designer: designerSource(design), procedural: proceduralSource }[challenges]
      : bankSource(challenges);
  const objections =
    typeof challenges === "string"
      ? []
      : challenges.map((each) => strategy.objection?.(problemOf(each)));
  if (objections[0] !== undefined && !objections.includes(undefined))
    throw new InputError(`No challenge of the bank fits the strategy. ${objections[0]}`);
  const { designer, tester } = source.calls;
  return {
    name: "coding",
    roles: [...source.roles, ...strategy.roles, ...ANALYSTS],
    items: source.items,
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
    if (!(error instanceof Unjudgeable)) throw error;
    return {
      ...unscored("void"),
      attemptsAllowed: strategy.attemptsAllowed,
      challenge: challenge?.id ?? "",
      title: challenge?.title ?? "",
      reason: error.reason,
      explanation: error.message,
      ...notes,
    };
  }
}
