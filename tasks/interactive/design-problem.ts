import type { Actor, Reply } from "../../agents/models/model.js";
import { afterReasoning } from "../../agents/replies/reasoning.js";
import { Sections } from "../../agents/replies/section.js";
import { designPrompt } from "../../agents/roles/designer.js";
import { tagged } from "../../agents/roles/quote.js";
import type { Concept } from "../../concepts/concept.js";
import type { Step } from "../../concepts/outcome.js";
import { pythonLiteral } from "../../concepts/python-literal.js";
import { pick, randomInteger } from "../../concepts/random.js";
import type { State } from "../../concepts/state.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { drawCases } from "../draw-cases.js";
import { designUntilUsable, type Rejection } from "../redesign.js";
import type { TaskContext } from "../task.js";
import { Unjudgeable } from "../unjudgeable.js";
import { builtInProblem, CATEGORIES } from "./families.js";
import { judgeProgram } from "./judge.js";
import { DEFAULT_LIMITS, type Problem } from "./problem.js";
import { PROBLEM_BRIEF } from "./prompts.js";
import { slipsOf } from "./slips.js";

/** The verdicts that show the interactor to tell right from wrong. After -1 a program may crash. */
const TRIALS = { reference: ["OK"], wrong: ["WA"], malformed: ["PE", "RE"], wasteful: ["QLE"] };

export async function designProblem(
  state: State,
  concepts: readonly Concept[],
  cases: number,
  context: TaskContext,
  transcript: Step[],
): Promise<Problem> {
  const messages = designPrompt(state, concepts, await context.usedTitles(), PROBLEM_BRIEF);
  const script = (actor: Actor): string => simulatedDesign(state, cases, actor);
  return designUntilUsable<Problem>(context, transcript, { messages, script }, (reply) =>
    context.conclude(reply.text, (sandbox) => vet(sandbox, reply, state, cases)),
  );
}

async function vet(
  sandbox: Sandbox,
  reply: Reply,
  state: State,
  count: number,
): Promise<Problem | Rejection> {
  const names = ["title", "statement", "generator", "interactor", ...Object.keys(TRIALS)];
  const parts = new Sections(afterReasoning(reply.text) ?? "", names);
  const missing = names.filter((name) => !parts.text(name));
  if (missing.length > 0) return { problem: `It lacks <${missing.join(">, <")}>.` };
  const code = (tag: string): string => parts.code(tag) ?? "";

  const cases = await drawCases(sandbox, code("generator"), count);
  if ("problem" in cases) return cases;

  const problem: Problem = {
    id: parts.value("title") ?? "",
    concepts: [...state.concepts],
    difficulty: state.difficulty,
    statement: parts.text("statement") ?? "",
    interactor: code("interactor"),
    cases,
    reference: code("reference"),
    ...DEFAULT_LIMITS,
  };
  try {
    for (const [tag, due] of Object.entries(TRIALS)) {
      const { verdict, message } = await judgeProgram(sandbox, problem, code(tag));
      if (due.includes(verdict)) continue;
      const complaint = `The ${tag} program should get ${due.join(" or ")}, and got ${verdict}. ${message}`;
      return { problem: complaint, text: problem.statement, code: code(tag) };
    }
  } catch (error) {
    if (!(error instanceof Unjudgeable)) throw error;
    return { problem: error.message, text: problem.statement, code: problem.interactor };
  }
  return problem;
}

/** A simulated designer passes a built-in family off as its own. */
function simulatedDesign(
  { concepts, difficulty }: State,
  cases: number,
  { random }: Actor,
): string {
  const families = CATEGORIES.map(({ name }) => name);
  const family = concepts.find((name) => families.includes(name)) ?? pick(random, families);
  const {
    statement,
    interactor,
    reference = "",
    ...problem
  } = builtInProblem(family, difficulty, random, { cases });
  return tagged({
    title: `${family} ${randomInteger(random, 1e5, 1e6 - 1)}`,
    generator: `print(${pythonLiteral(problem.cases)}[int(input()) - 1])`,
    ...{ statement, interactor, reference, ...slipsOf(reference) },
  });
}
