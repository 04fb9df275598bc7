import { FIELD_LIMIT, type Problem, shorten } from "../../roles/quote.js";
import { afterReasoning } from "../../replies/reasoning.js";
import { followUp } from "../../roles/role.js";
import { askForText } from "../attempt.js";
import { whichHold } from "../statements.js";
import type { Tools } from "../strategy.js";
import { agrees, type Case, readPrediction } from "./prediction.js";
import { predictionRequest, ROLES, tracePrompt, yesNoPrompt } from "./prompts.js";

type Checker = (
  program: string,
  cases: readonly Case[],
  problem: Problem,
  tools: Tools,
) => Promise<boolean>;

/** The model predicts each visible test's result, and all must agree. It stops at the first that does not. */
const imagined: Checker = async (program, cases, { prelude }, { ask, sandbox }) => {
  for (const each of cases) {
    const tracing = tracePrompt(program, each.call);
    const traced = shorten(
      afterReasoning((await ask(ROLES.codeChecker, tracing)).text) ?? "",
      4 * FIELD_LIMIT,
    );
    const { text } = await ask(
      ROLES.codeChecker,
      followUp(tracing, traced, predictionRequest(each.call)),
    );
    if (!(await agrees(sandbox, each, readPrediction(text, each.call), prelude))) return false;
  }
  return cases.length > 0;
};

const relaxed: Checker = async (program, cases, { prelude = "" }, { sandbox }) => {
  const setting = { program, prelude: `${prelude}\nimport math` };
  const held = await whichHold(
    sandbox,
    setting,
    cases.map(({ source }) => source),
  );
  return held.length > 0 && !held.includes(false);
};

/** The answer starts its section. Without a section, it is the last yes or no that stands alone. */
const yesNo: Checker = async (program, _cases, problem, { ask }) => {
  const said = await askForText(ask, ROLES.codeChecker, yesNoPrompt(problem, program), "correct");
  const answer = /^\W*(yes|no)\b/i.exec(said) ?? /(?:^|[:.*])[\s*]*(yes|no)\W*$/im.exec(said);
  return answer?.[1]?.toLowerCase() === "yes";
};

export const CHECKERS = {
  imagined,
  relaxed,
  "yes-no": yesNo,
  off: () => Promise.resolve(false),
} satisfies Record<string, Checker>;
