import { readProgram } from "../../agents/replies/read-code.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { readActionName } from "../../agents/replies/section.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import { boundNames, isDefinition, topLevelStatements } from "../../languages/python/source.js";
import type { Reply } from "../../models/model.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { type CallSyntax, parseLiteralCalls } from "../functions/call-function.js";

export type SynthesiserAction =
  | { readonly queries: readonly string[] }
  | { readonly program: string }
  | { readonly problem: string };

export async function readSynthesiserAction(
  sandbox: Sandbox,
  reply: Reply,
  entryPoint: string,
  observationsLeft: number,
  syntax: CallSyntax,
): Promise<SynthesiserAction> {
  const text = stripReasoning(reply.text) ?? "";
  const cutOff = reply.finish === "length";
  const blocks = fencedTexts(text, cutOff);
  const action = readActionName(text) ?? (cutOff ? undefined : inferAction(blocks, entryPoint));
  const reject = (problem: string): SynthesiserAction => ({
    problem: cutOff ? `It was cut off at the token limit. ${problem}` : problem,
  });
  if (action === "implement") {
    const parsed = readProgram(reply, { entryPoint });
    return "code" in parsed ? { program: parsed.code } : reject("It holds no whole program.");
  }
  if (action !== "query")
    return reject("It has neither <action>query</action> nor <action>implement</action>.");

  const block = blocks.at(-1) ?? "";
  const { calls, problem } = await parseLiteralCalls(sandbox, block, entryPoint, syntax);
  if (problem !== undefined) return reject(problem);
  if (calls.length === 0) return reject("It holds no fenced block of calls.");
  if (calls.length > observationsLeft)
    return reject(`It asks for ${calls.length} observations, with ${observationsLeft} left.`);
  return { queries: calls.map(({ args }) => args) };
}

/**
 * Infers the action of a reply that has no `<action>` marker. Requires exactly one code block,
 * because among several, any could be a draft.
 */
function inferAction([block, ...rest]: readonly string[], entryPoint: string): string | undefined {
  if (block === undefined || rest.length > 0) return undefined;
  const statements = topLevelStatements(block);
  if (statements.flatMap(boundNames).includes(entryPoint)) return "implement";
  return statements.some(isDefinition) ? undefined : "query";
}
