/** The retry loop and input generation shared by tasks that use a designer model. */

import { definePrompt, followUp, renderPrompt } from "../agents/prompt.js";
import { stripReasoning } from "../agents/replies/reasoning.js";
import { designerRole } from "../agents/roles/designer.js";
import type { TranscriptStep } from "../challenges/outcome.js";
import type { Message, Reply, ReplySimulator } from "../models/model.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import { InvalidChallengeError } from "./result.js";
import { runScript } from "./scripts.js";
import type { TaskContext } from "./task.js";

export const MAX_DESIGN_TRIES = 3;

const RETRY_PROMPT = definePrompt("designer.retry", {
  user: "That cannot be used. {{problem}}\n\nWrite your whole answer again, with every section.",
});

/** Why a design was rejected. The designer is sent `problem`; the rest goes in the transcript. */
export interface DesignRejection extends Pick<TranscriptStep, "text" | "code"> {
  readonly problem: string;
}

/**
 * Asks the designer until `validate` accepts a reply. After `MAX_DESIGN_TRIES` rejections, throws
 * `InvalidChallengeError`, which makes the evaluation void.
 */
export async function designUntilUsable<T extends object>(
  { ask }: Pick<TaskContext, "ask">,
  transcript: TranscriptStep[],
  request: { readonly messages: readonly Message[]; readonly script?: ReplySimulator },
  validate: (reply: Reply) => Promise<T | DesignRejection>,
): Promise<T> {
  let { messages } = request;
  for (let tries = 1; ; tries++) {
    const reply = await ask(designerRole, messages, request.script);
    const checked = await validate(reply);
    if (!("problem" in checked)) return checked;

    const { problem, text, code } = checked;
    const details = text === undefined ? problem : `${text}\n\n${problem}`;
    transcript.push({ title: `Rejected design ${tries}`, text: details, code });
    if (tries === MAX_DESIGN_TRIES) {
      const remedy =
        reply.finish === "length" || problem.includes("token limit")
          ? "Raise --max-tokens."
          : "A stronger --designer would help.";
      throw new InvalidChallengeError(
        "no-challenge",
        `The designer gave no usable challenge. ${problem}\n${remedy}`,
      );
    }
    const retry = renderPrompt(RETRY_PROMPT, { problem });
    messages = followUp(messages, stripReasoning(reply.text) ?? "", retry);
  }
}

/** Runs a designer's input generator once per key from 1 to `count`, seeded with that key. */
export async function generateInputs(
  sandbox: Sandbox,
  generator: string,
  count: number,
): Promise<string[] | DesignRejection> {
  const keys = Array.from({ length: count }, (_, i) => `${i + 1}\n`);
  const runs = await runScript(sandbox, generator, keys, { firstSeed: 1 });
  const failure = runs.find(({ status }) => status !== "passed");
  if (failure)
    return { problem: `The generator failed. ${failure.message ?? ""}`, code: generator };
  return runs.map(({ value = "" }) => value);
}
