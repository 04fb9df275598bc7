/** QualityFlow's checks of programs and tests by model prediction, and their accuracy metrics. */

import { isExternal } from "../../../languages/calls/call-program.js";
import type { ProgramTarget } from "../../../languages/language.js";
import { languageOf } from "../../../languages/languages.js";
import { pythonLiteral } from "../../../languages/python/literal.js";
import {
  boundNames,
  findCall,
  identifiersIn,
  isDefinition,
  topLevelStatements,
} from "../../../languages/python/source.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import { followUp, renderPrompt } from "../../prompt.js";
import { stripReasoning } from "../../replies/reasoning.js";
import { ReplySections } from "../../replies/section.js";
import {
  challengeVariables,
  formatProgram,
  MAX_FEEDBACK_LENGTH,
  type PublicChallenge,
  truncateMiddle,
} from "../../roles/format.js";
import { describeNotation } from "../../roles/program-rules.js";
import { askForText } from "../attempt.js";
import { checkStatements } from "../statements.js";
import { ratioMetric, type RatioMetrics, type StrategyContext } from "../strategy.js";
import { PREDICTION_PROMPT, QUALITYFLOW_ROLES, TRACE_PROMPT, YES_NO_PROMPT } from "./prompts.js";

/** The modules that an assertion may use without importing them, as some of MBPP's do. */
export const TEST_IMPORTS = "import math, sys";

/** An assertion and the call in it. A model that predicts the result is shown only the call. */
export interface AssertionCase {
  readonly source: string;
  readonly call: string;
}

/** Returns the predicted value, from the `prediction` section or the reply's last assertion. */
export function readPrediction(reply: string, call: string): string | undefined {
  const text = stripReasoning(reply) ?? "";
  const sections = new ReplySections(text, ["prediction"]);
  const given = /<\/prediction>/i.test(text)
    ? sections.text("prediction")
    : sections.value("prediction");
  const filled = given ?? text.match(/\bassert .*/g)?.at(-1);
  const bare = filled?.replace(/^`+(?:python)?|(?:`+|\*\*)\.?$/g, "").trim();
  const name = call.slice(0, call.indexOf("("));
  const written = bare === undefined ? undefined : findCall(bare, name);
  return written ? /^\s*==([^]*)/.exec(bare?.slice(written.end) ?? "")?.[1]?.trim() : bare;
}

/**
 * Substitutes the prediction for the call and runs the assertion, with no program. This compares
 * values rather than source text, and an approximate assertion keeps its tolerance.
 */
export async function predictionSatisfies(
  sandbox: Sandbox,
  { source, call }: AssertionCase,
  prediction: string | undefined,
  problem: ProgramTarget = { entryPoint: "" },
): Promise<boolean> {
  if (!prediction) return false;
  const value = `eval(${pythonLiteral(prediction)})`;
  // A predicted output is printed by a program, so that it is compared as any output is.
  const [holds = false] = await (problem.stdio
    ? checkStatements(
        sandbox,
        { program: `print(${value})`, target: { entryPoint: problem.entryPoint, stdio: true } },
        [source],
      )
    : checkStatements(
        sandbox,
        { program: TEST_IMPORTS, prelude: isExternal(problem) ? undefined : problem.prelude },
        [source.replace(call, () => value)],
      ));
  return holds;
}

type Checker = (
  program: string,
  cases: readonly AssertionCase[],
  problem: PublicChallenge,
  context: StrategyContext,
) => Promise<boolean>;

/** Accepts if the model's predicted result satisfies every visible test. Stops at a mismatch. */
const imagined: Checker = async (program, cases, problem, { ask, sandbox }) => {
  for (const each of cases) {
    const tracing = renderPrompt(TRACE_PROMPT, {
      program: formatProgram(problem, withGivenHelpers(problem, program, each.call)),
      language: languageOf(problem).displayName,
      call: `${each.call}\n\n${describeNotation(problem)}`.trimEnd(),
    });
    const traced = truncateMiddle(
      stripReasoning((await ask(QUALITYFLOW_ROLES.codeChecker, tracing)).text) ?? "",
      4 * MAX_FEEDBACK_LENGTH,
    );
    const { text } = await ask(
      QUALITYFLOW_ROLES.codeChecker,
      followUp(tracing, traced, renderPrompt(PREDICTION_PROMPT, { call: each.call })),
    );
    if (!(await predictionSatisfies(sandbox, each, readPrediction(text, each.call), problem)))
      return false;
  }
  return cases.length > 0;
};

/** Adds the helpers that the challenge defines for the program, which a trace has to follow. */
function withGivenHelpers(problem: PublicChallenge, program: string, call: string): string {
  if (isExternal(problem)) return program;
  const used = identifiersIn(`${program}\n${call}`);
  const own = [problem.entryPoint, ...topLevelStatements(program).flatMap(boundNames)];
  const helpers = topLevelStatements(problem.prelude ?? "")
    .filter(isDefinition)
    .filter((each) => boundNames(each).some((name) => used.includes(name) && !own.includes(name)));
  return [...helpers.map(({ text }) => text.trimEnd()), program].join("\n\n\n");
}

/** Runs the visible tests in the sandbox instead of asking a model. */
const relaxed: Checker = async (program, cases, target, { sandbox }) => {
  const setup = { program, target, prelude: TEST_IMPORTS };
  const passes = await checkStatements(
    sandbox,
    setup,
    cases.map(({ source }) => source),
  );
  return passes.length > 0 && !passes.includes(false);
};

/**
 * Asks the model whether the program is correct. The answer is the yes or no that starts the
 * `correct` section or, failing that, a stand-alone yes or no that ends a line.
 */
const yesNo: Checker = async (program, _cases, problem, { ask }) => {
  const said = await askForText(
    ask,
    QUALITYFLOW_ROLES.codeChecker,
    renderPrompt(YES_NO_PROMPT, {
      ...challengeVariables(problem),
      program: formatProgram(problem, program),
    }),
    "correct",
  );
  const answer = /^\W*(yes|no)\b/i.exec(said) ?? /(?:^|[:.*])[\s*]*(yes|no)\W*$/im.exec(said);
  return answer?.[1]?.toLowerCase() === "yes";
};

export const CODE_CHECKERS = {
  imagined,
  relaxed,
  "yes-no": yesNo,
  off: () => Promise.resolve(false),
} satisfies Record<string, Checker>;

export function needsVisibleTests(checker: keyof typeof CODE_CHECKERS): boolean {
  return checker === "imagined" || checker === "relaxed";
}

export interface CheckerDecision {
  readonly predicted: boolean;
  readonly actual: boolean;
}

/** Returns a checker's classification metrics, with keys prefixed by `name`. */
export function checkerRatios(name: string, decisions: readonly CheckerDecision[]): RatioMetrics {
  const count = (said: boolean, truth: boolean): number =>
    decisions.filter((each) => each.predicted === said && each.actual === truth).length;
  const [tp, fp, fn, tn] = [
    count(true, true),
    count(true, false),
    count(false, true),
    count(false, false),
  ];
  return {
    [`${name}Accuracy`]: ratioMetric(tp + tn, decisions.length),
    [`${name}Precision`]: ratioMetric(tp, tp + fp),
    [`${name}Recall`]: ratioMetric(tp, tp + fn),
    [`${name}Specificity`]: ratioMetric(tn, tn + fp),
    [`${name}F1`]: ratioMetric(2 * tp, 2 * tp + fp + fn),
    [`${name}SaidShare`]: ratioMetric(tp + fp, decisions.length),
    [`${name}TrueShare`]: ratioMetric(tp + fn, decisions.length),
  };
}
