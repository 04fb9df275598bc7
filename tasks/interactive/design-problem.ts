import { stripReasoning } from "../../agents/replies/reasoning.js";
import { ReplySections } from "../../agents/replies/section.js";
import { designPrompt } from "../../agents/roles/designer.js";
import { formatTags } from "../../agents/roles/format.js";
import type { TranscriptStep } from "../../challenges/outcome.js";
import type { Concept } from "../../concepts/concept.js";
import type { State } from "../../concepts/state.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { Reply, SimulationContext } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { pickRandom, randomInteger } from "../../support/random.js";
import { type DesignRejection, designUntilUsable, generateInputs } from "../design-loop.js";
import { InvalidChallengeError } from "../result.js";
import type { TaskContext } from "../task.js";
import { builtInInteractiveProblem, INTERACTIVE_CONCEPTS } from "./families.js";
import { judgeInteractiveProgram } from "./judge.js";
import { DEFAULT_INTERACTIVE_LIMITS, type InteractiveProblem } from "./problem.js";
import { INTERACTIVE_DESIGN_PROMPT } from "./prompts.js";
import { faultyVariants } from "./simulated.js";

/**
 * The verdicts that each of the designer's programs must get for the interactor to be trusted. A
 * malformed program may crash (RE) after the interactor replies -1.
 */
const VERDICTS = { reference: ["OK"], wrong: ["WA"], malformed: ["PE", "RE"], wasteful: ["QLE"] };

export async function designInteractiveProblem(
  state: State,
  concepts: readonly Concept[],
  cases: number,
  context: TaskContext,
  transcript: TranscriptStep[],
): Promise<InteractiveProblem> {
  const messages = designPrompt(
    state,
    concepts,
    await context.usedTitles(),
    INTERACTIVE_DESIGN_PROMPT,
  );
  const script = (model: SimulationContext): string => simulatedDesign(state, cases, model);
  return designUntilUsable<InteractiveProblem>(context, transcript, { messages, script }, (reply) =>
    context.memoize(reply.text, (sandbox) => validateDesign(sandbox, reply, state, cases)),
  );
}

async function validateDesign(
  sandbox: Sandbox,
  reply: Reply,
  state: State,
  count: number,
): Promise<InteractiveProblem | DesignRejection> {
  const names = ["title", "statement", "generator", "interactor", ...Object.keys(VERDICTS)];
  const sections = new ReplySections(stripReasoning(reply.text) ?? "", names);
  const missing = names.filter((name) => !sections.text(name));
  if (missing.length > 0) return { problem: `It lacks <${missing.join(">, <")}>.` };
  const code = (tag: string): string => sections.code(tag) ?? "";

  const cases = await generateInputs(sandbox, code("generator"), count);
  if ("problem" in cases) return cases;

  const problem: InteractiveProblem = {
    id: sections.value("title") ?? "",
    concepts: [...state.concepts],
    difficulty: state.difficulty,
    statement: sections.text("statement") ?? "",
    interactor: code("interactor"),
    cases,
    reference: code("reference"),
    ...DEFAULT_INTERACTIVE_LIMITS,
  };
  try {
    for (const [tag, expected] of Object.entries(VERDICTS)) {
      const { verdict, message } = await judgeInteractiveProgram(sandbox, problem, code(tag));
      if (expected.includes(verdict)) continue;
      const complaint = `The ${tag} program should get ${expected.join(" or ")}, and got ${verdict}. ${message}`;
      return { problem: complaint, text: problem.statement, code: code(tag) };
    }
  } catch (error) {
    if (!(error instanceof InvalidChallengeError)) throw error;
    return { problem: error.message, text: problem.statement, code: problem.interactor };
  }
  return problem;
}

/** Returns a simulated designer's reply: a built-in problem, formatted as a new design. */
function simulatedDesign(
  { concepts, difficulty }: State,
  cases: number,
  { random }: SimulationContext,
): string {
  const families = INTERACTIVE_CONCEPTS.map(({ name }) => name);
  const family = concepts.find((name) => families.includes(name)) ?? pickRandom(random, families);
  const {
    statement,
    interactor,
    reference = "",
    ...problem
  } = builtInInteractiveProblem(family, difficulty, random, { cases });
  return formatTags({
    title: `${family} ${randomInteger(random, 1e5, 1e6 - 1)}`,
    generator: `print(${pythonLiteral(problem.cases)}[int(input()) - 1])`,
    ...{ statement, interactor, reference, ...faultyVariants(reference) },
  });
}
