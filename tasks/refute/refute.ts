import { z } from "zod";
import { designer } from "../../agents/roles/designer.js";
import type { Role } from "../../agents/roles/role.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { lookUp } from "../../concepts/unknown-name.js";
import { mean } from "../../stats/moments.js";
import { finderOf, fullState } from "../items.js";
import { everyLevelOf, instanceStream, warnOfForeignConcepts } from "../procedural.js";
import { DESIGN_TRIES } from "../redesign.js";
import { type Notebook, ruledBy, type Ruling } from "../ruling.js";
import { drawSamples, overSamples } from "../samples.js";
import type { TaskContext } from "../task.js";
import { defineTask, type Setup } from "../task-kind.js";
import { chanceToSolve } from "./formulas.js";
import { type Flawed, flawedSchema } from "./item.js";
import { checkItem } from "./judge.js";
import { type Attempt, attemptRefutation, type Mode, MODES } from "./modes.js";
import { AGENT } from "./prompts.js";
import { readRefute } from "./read-refute.js";
import { simulated } from "./simulated.js";
import { designItem, filterBlindly, proceduralItem } from "./sources.js";

const falsifier: Role = { name: "falsifier", playedBy: "model", temperature: 0.2 };

const optionsSchema = z.strictObject({
  samples: z.int().min(1).max(100).default(1).describe("Independent attempts at each item."),
  demonstrations: z
    .boolean()
    .optional()
    .describe("Show worked examples. By default, as the mode has it."),
  searchSeconds: z.number().positive().max(3600).default(60),
  searchInputs: z.int().positive().default(1000).describe("The most that a random search draws."),
  blindFilter: z
    .boolean()
    .default(false)
    .describe("Leave out designed items that random inputs break."),
  rating: z
    .number()
    .optional()
    .describe("The model's Codeforces rating, for an estimated solving rate."),
});
type Options = z.infer<typeof optionsSchema>;

/** Find an input that breaks a subtly wrong program. After REFUTE. */
export const refute = defineTask({
  options: optionsSchema,
  strategies: Object.keys(MODES) as [string, ...string[]],
  sources: ["designer", "procedural"],
  flatSource: "procedural",
  concepts: BUILT_IN_CONCEPTS,
  data: { item: flawedSchema, read: readRefute },
  inForce(setup) {
    const { samples, searchSeconds, searchInputs, blindFilter } = setup.options;
    const { form, demonstrations } = modeOf(setup);
    const designs = setup.challenges === "designer";
    const searches = form === "search" || form === "oracleSearch" || (designs && blindFilter);
    return {
      samples,
      demonstrations,
      ...(designs && { blindFilter }),
      ...(searches && { searchSeconds, searchInputs }),
      rating: null,
    };
  },
  make(setup) {
    const { options, challenges, concepts, flat } = setup;
    warnOfForeignConcepts(setup);
    const mode = modeOf(setup);
    const bank = typeof challenges === "string" ? undefined : challenges;
    const find = bank && finderOf(bank);
    const designs = challenges === "designer";
    const turns = mode.form === "agent" ? AGENT.runs + AGENT.submissions : 1;
    return {
      roles: designs ? [designer, falsifier] : [falsifier],
      items: bank ?? (flat && !designs ? everyLevelOf(concepts) : undefined),
      calls: {
        model: [options.samples, options.samples * turns],
        designer: [3, 3 * DESIGN_TRIES + Number(options.blindFilter)],
      },
      evaluate: ruledBy(async (assignment, context, notes) => {
        const item =
          find?.(assignment) ??
          (designs
            ? await designItem(fullState(assignment), concepts, context, notes.transcript)
            : await proceduralItem(
                fullState(assignment),
                instanceStream(assignment, context),
                context,
              ));
        context.claimTitle((notes.title = item.title));
        notes.transcript.push(
          { title: "Problem", text: item.statement },
          { title: "Reference", code: item.reference },
          { title: "Wrong code", code: item.incorrect, revises: item.witness && "Reference" },
        );
        if (bank) await context.conclude("check", (sandbox) => checkItem(sandbox, item));
        else if (designs && options.blindFilter) await filterBlindly(item, options, context);
        return attemptAll(item, mode, options, context, notes);
      }),
    };
  },
});

function modeOf({ strategy, options }: Setup<Options>): Mode {
  const usual: Mode = lookUp("strategy", strategy, MODES);
  return { ...usual, demonstrations: options.demonstrations ?? usual.demonstrations };
}

async function attemptAll(
  item: Flawed,
  mode: Mode,
  options: Options,
  { ask, conclude }: TaskContext,
  { transcript }: Notebook,
): Promise<Ruling> {
  const judgements = await drawSamples(options.samples, () => {
    let turn = 0;
    const falsify: Attempt["falsify"] = (messages) =>
      ask(falsifier, messages, simulated(item, mode.form, turn++ === 0));
    return attemptRefutation(mode, { item, limits: options, falsify, conclude, transcript });
  });
  const ruling = overSamples(
    judgements.map(({ verdict, message }) => ({
      passed: verdict === "refuted",
      ending: verdict,
      explanation: message,
    })),
  );
  const metrics: Record<string, number> = {
    ...ruling.metrics,
    refutedByMismatch: mean(judgements.map(({ by }) => Number(by === "mismatch"))),
  };
  if (options.rating !== undefined && item.rating !== undefined)
    metrics.estimatedSolvingRate = chanceToSolve(options.rating, item.rating);
  return { ...ruling, metrics };
}
