import { z } from "zod";
import { makeStrategy, STRATEGY_NAMES } from "../../agents/strategies/strategies.js";
import { readBank } from "../../concepts/banks/read-bank.js";
import { challengeSchema } from "../../concepts/challenge.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { warnOfForeignConcepts } from "../procedural.js";
import { defineTask } from "../task-kind.js";
import { checkBank } from "./check-bank.js";
import { codingTask } from "./coding-task.js";

export const coding = defineTask({
  options: z.strictObject({}),
  strategies: STRATEGY_NAMES,
  takesOwnStrategy: true,
  sources: ["designer", "procedural"],
  concepts: BUILT_IN_CONCEPTS,
  data: {
    item: challengeSchema,
    read: async (path, reading) =>
      checkBank(await readBank(path, reading), await reading.sandbox()),
  },
  async make(setup) {
    const { challenges, concepts, settings, warn } = setup;
    warnOfForeignConcepts(setup);
    const generated = challenges === "designer" ? "designer" : "procedural";
    return codingTask({
      strategy: setup.ownStrategy ?? (await makeStrategy(setup.strategy, settings)),
      challenges: typeof challenges === "string" ? generated : challenges,
      audit: settings.audit === "on",
      concepts,
      warn,
    });
  },
});
