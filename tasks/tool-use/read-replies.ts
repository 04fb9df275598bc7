/** Reads programs, tool calls and answers from replies. */

import { z } from "zod";
import { type ExtractedCode, readScript } from "../../agents/replies/read-code.js";
import { stripReasoning } from "../../agents/replies/reasoning.js";
import { ReplySections } from "../../agents/replies/section.js";
import { parsePythonJson } from "../../datasets/files/parse-document.js";
import { fencedTexts } from "../../languages/python/code-blocks.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import type { Reply } from "../../models/model.js";
import type { ToolSet } from "./run-program.js";

/** A turn of a conversation: code to run, a final answer, or why it is neither. */
export type Step = { code: string } | { answer: string } | { problem: string };

const SECTIONS = ["thought", "execute", "action", "answer"];
const callSchema = z.object({
  tool: z.string(),
  args: z.union([z.array(z.unknown()), z.record(z.string(), z.unknown())]).default([]),
});

export function readThought({ text }: Reply): string {
  return new ReplySections(text, SECTIONS).text("thought") ?? "";
}

export function readToolProgram(reply: Reply): ExtractedCode {
  const code = sectionsOf(reply).code("execute", reply.finish === "length");
  if (code !== undefined) return { code };
  // A program that was cut off may still run, and print something that is not its answer.
  return reply.finish === "length" ? { absence: "truncated" } : readScript(reply);
}

export function readAnswer(reply: Reply): string | undefined {
  if (reply.finish === "length" && !/<\/answer>/i.test(reply.text)) return undefined;
  const sections = sectionsOf(reply);
  const text = sections.text("answer");
  // A label, unlike a tag, has no end, and may be followed by remarks.
  const isWhole = /<\/answer>/i.test(reply.text) && !text?.startsWith("```");
  const answer = isWhole ? text : sections.value("answer");
  return answer === "" ? undefined : answer;
}

/** An answer that comes with an action is a guess at its result, so the action wins. */
export function readCodeStep(reply: Reply): Step {
  const answer = readAnswer(reply);
  if (answer !== undefined && sectionsOf(reply).code("execute") === undefined) return { answer };
  const program = readToolProgram(reply);
  return "code" in program
    ? program
    : { problem: "Give code inside <execute> tags, or the answer inside <answer> tags." };
}

/** Turns a call in JSON into the program that makes it and prints its result. */
export function readCallStep(reply: Reply, { tools }: ToolSet): Step {
  const [answer, action] = [readAnswer(reply), sectionsOf(reply).code("action")];
  if (answer !== undefined && action === undefined) return { answer };
  const text = visibleText(reply);
  const call = parseCall(action ?? fencedTexts(text, false).at(-1) ?? text);
  if (call === undefined) {
    return {
      problem:
        'Give one call inside <action> tags, as JSON with "tool" and "args", or the answer inside <answer> tags.',
    };
  }
  if (!tools.some(({ name }) => name === call.tool))
    return { problem: `There is no tool named ${JSON.stringify(call.tool)}.` };
  const stars = Array.isArray(call.args) ? "*" : "**";
  return { code: `print(${call.tool}(${stars}${pythonLiteral(call.args)}))\n` };
}

function parseCall(json: string): z.infer<typeof callSchema> | undefined {
  try {
    return callSchema.parse(parsePythonJson(json, { exactNumbers: true }));
  } catch {
    return undefined;
  }
}

function sectionsOf(reply: Reply): ReplySections {
  return new ReplySections(visibleText(reply), SECTIONS);
}

/** A whole reply may leave its <thought> tag open, and still have an action after it. */
function visibleText({ text, finish }: Reply): string {
  return stripReasoning(text) ?? (finish === "length" ? "" : text);
}
