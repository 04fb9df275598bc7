/** The two baselines against real functions, through the episode that a model plays. */

import type { Sandbox } from "../../sandbox/sandbox.js";
import {
  memorisingSynthesiserReply,
  perfectSynthesiserReply,
} from "../../tasks/induction/baselines.js";
import { playInduction } from "../../tasks/induction/episode.js";
import type { HiddenFunction, ObservedCall } from "../../tasks/induction/target.js";
import type { TaskResult } from "../../tasks/result.js";

export async function playBaselines(
  sandbox: Sandbox,
  target: HiddenFunction,
): Promise<Record<"ceiling" | "memoriser", TaskResult>> {
  const play = (
    say: (target: HiddenFunction, known: readonly ObservedCall[]) => string,
  ): Promise<TaskResult> =>
    playInduction(
      target,
      (_messages, known) => Promise.resolve({ text: say(target, known), finish: "stop" }),
      { observations: 30, checks: 2, adversary: false },
      {
        sandbox,
        ask: () => Promise.reject(new Error("No model plays.")),
        memoize: (_question, work) => work(sandbox),
      },
      [],
    );
  return {
    ceiling: await play(perfectSynthesiserReply),
    memoriser: await play(memorisingSynthesiserReply),
  };
}
