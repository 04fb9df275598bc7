import { z } from "zod";
import { designerRole } from "../../agents/roles/designer.js";
import type { Role } from "../../agents/roles/role.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { mean } from "../../stats/moments.js";
import { lookUpByName } from "../../support/names.js";
import { excludeUnlessCppRuns, requireCpp } from "../needs-cpp.js";
import { MAX_DESIGN_TRIES } from "../design-loop.js";
import {
  instanceRandom,
  itemFinder,
  itemsAtEveryLevel,
  requireCompleteState,
  warnOfUnsupportedConcepts,
} from "../items.js";
import {
  drawSamples,
  evaluateWith,
  type EvaluationNotes,
  resultFromSamples,
  type TaskResult,
} from "../result.js";
import type { TaskContext } from "../task.js";
import { defineTask, type TaskSetup } from "../task-definition.js";
import { eloSolveChance, type RefuteItem, refuteItemSchema, usesCpp } from "./item.js";
import { checkRefuteItem } from "./judge.js";
import {
  attemptRefutation,
  type RefutationContext,
  REFUTE_MODES,
  type RefuteMode,
} from "./modes.js";
import { AGENT_LIMITS } from "./prompts.js";
import { readRefute } from "./read-refute.js";
import { simulatedFalsifier } from "./simulated.js";
import { designRefuteItem, proceduralRefuteItem, rejectIfRandomInputsRefute } from "./sources.js";

const falsifier: Role = { name: "falsifier", playedBy: "model", temperature: 0.2 };

/** More than a search can draw in a minute, so that only time ends it, as in the paper. */
const PAPER_SEARCH_INPUTS = 1_000_000;

const optionsSchema = z.strictObject({
  samples: z.int().min(1).max(100).default(1).describe("Independent attempts at each item."),
  demonstrations: z
    .boolean()
    .optional()
    .describe("Show worked examples. The default depends on the strategy."),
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

/** The refute task, based on REFUTE: find an input that breaks a subtly wrong program. */
export const refuteDefinition = defineTask({
  options: optionsSchema,
  strategies: Object.keys(REFUTE_MODES) as [string, ...string[]],
  sources: ["designer", "procedural"],
  flatSource: "procedural",
  concepts: BUILT_IN_CONCEPTS,
  paper: { tasks: { refute: { searchInputs: PAPER_SEARCH_INPUTS } } },
  data: {
    item: refuteItemSchema,
    read: async (path, readOptions) =>
      excludeUnlessCppRuns(await readRefute(path, readOptions), usesCpp, readOptions.sandbox),
  },
  effectiveOptions(setup) {
    const { samples, searchSeconds, searchInputs, blindFilter } = setup.options;
    const { promptKind, demonstrations } = modeOf(setup);
    const usesDesigner = setup.challenges === "designer";
    const searches =
      promptKind === "search" || promptKind === "oracleSearch" || (usesDesigner && blindFilter);
    return {
      samples,
      demonstrations,
      ...(usesDesigner && { blindFilter }),
      // The preset sets this for every strategy, so it must not draw a warning where it is unused.
      ...(setup.settings.preset && { searchInputs: null }),
      ...(searches && { searchSeconds, searchInputs }),
      rating: null,
    };
  },
  make(setup) {
    const { options, challenges, concepts, flat } = setup;
    warnOfUnsupportedConcepts(setup);
    const mode = modeOf(setup);
    const bank = typeof challenges === "string" ? undefined : challenges;
    const findItem = bank && itemFinder(bank);
    const usesDesigner = challenges === "designer";
    const turns = mode.promptKind === "agent" ? AGENT_LIMITS.runs + AGENT_LIMITS.submissions : 1;
    return {
      roles: usesDesigner ? [designerRole, falsifier] : [falsifier],
      items: bank ?? (flat && !usesDesigner ? itemsAtEveryLevel(concepts) : undefined),
      check: bank?.some((item) => !item.excluded && usesCpp(item)) ? requireCpp : undefined,
      calls: {
        model: [options.samples, options.samples * turns],
        designer: [3, 3 * MAX_DESIGN_TRIES + Number(options.blindFilter)],
      },
      evaluate: evaluateWith(async (assignment, context, notes) => {
        const item =
          findItem?.(assignment) ??
          (usesDesigner
            ? await designRefuteItem(
                requireCompleteState(assignment),
                concepts,
                context,
                notes.transcript,
              )
            : await proceduralRefuteItem(
                requireCompleteState(assignment),
                instanceRandom(assignment, context),
                context,
              ));
        context.claimTitle((notes.title = item.title));
        notes.transcript.push(
          { title: "Problem", text: item.statement },
          { title: "Reference", code: item.reference },
          { title: "Wrong code", code: item.incorrect, revises: item.witness && "Reference" },
        );
        if (bank) await context.memoize("check", (sandbox) => checkRefuteItem(sandbox, item));
        else if (usesDesigner && options.blindFilter)
          await rejectIfRandomInputsRefute(item, options, context);
        return attemptAll(item, mode, options, context, notes);
      }),
    };
  },
});

function modeOf({ strategy, options }: TaskSetup<Options>): RefuteMode {
  const defaults: RefuteMode = lookUpByName("strategy", strategy, REFUTE_MODES);
  return { ...defaults, demonstrations: options.demonstrations ?? defaults.demonstrations };
}

async function attemptAll(
  item: RefuteItem,
  mode: RefuteMode,
  options: Options,
  { ask, memoize }: TaskContext,
  { transcript }: EvaluationNotes,
): Promise<TaskResult> {
  const judgements = await drawSamples(options.samples, () => {
    let turn = 0;
    const falsify: RefutationContext["falsify"] = (messages) =>
      ask(falsifier, messages, simulatedFalsifier(item, mode.promptKind, turn++ === 0));
    return attemptRefutation(mode, { item, limits: options, falsify, memoize, transcript });
  });
  const result = resultFromSamples(
    judgements.map(({ verdict, message }) => ({
      passed: verdict === "refuted",
      ending: verdict,
      explanation: message,
    })),
  );
  const metrics: Record<string, number> = {
    ...result.metrics,
    refutedByMismatch: mean(judgements.map(({ by }) => Number(by === "mismatch"))),
  };
  if (options.rating !== undefined && item.rating !== undefined)
    metrics.estimatedSolvingRate = eloSolveChance(options.rating, item.rating);
  return { ...result, metrics };
}
