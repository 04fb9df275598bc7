import { pythonLiteral } from "../../../concepts/python-literal.js";
import type { Sandbox } from "../../../sandbox/sandbox.js";
import { afterReasoning } from "../../replies/reasoning.js";
import { Sections } from "../../replies/section.js";
import { findCall } from "../python-call.js";
import { whichHold } from "../statements.js";

/** An assertion, and the call in it. Only the call is shown to a model that must predict. */
export interface Case {
  readonly source: string;
  readonly call: string;
}

/** What fills the blank, in its section or in the reply's last assertion. */
export function readPrediction(reply: string, call: string): string | undefined {
  const text = afterReasoning(reply) ?? "";
  const sections = new Sections(text, ["prediction"]);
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
 * Puts the prediction in the call's place and runs the assertion, with no program. So values are
 * compared and not their spelling, and an approximate assertion keeps its tolerance.
 */
export async function agrees(
  sandbox: Sandbox,
  { source, call }: Case,
  prediction: string | undefined,
  prelude?: string,
): Promise<boolean> {
  if (!prediction) return false;
  const statement = source.replace(call, () => `eval(${pythonLiteral(prediction)})`);
  const [holds = false] = await whichHold(sandbox, { program: "import math", prelude }, [
    statement,
  ]);
  return holds;
}
