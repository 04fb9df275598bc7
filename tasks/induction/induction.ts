import { z } from "zod";
import { designerRole } from "../../agents/roles/designer.js";
import type { Role } from "../../agents/roles/role.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { MAX_DESIGN_TRIES } from "../design-loop.js";
import {
  instanceRandom,
  itemFinder,
  itemsAtEveryLevel,
  requireCompleteState,
  warnOfUnsupportedConcepts,
} from "../items.js";
import { evaluateWith } from "../result.js";
import { defineTask } from "../task-definition.js";
import { simulatedSynthesiser } from "./baselines.js";
import { designHiddenFunction, proceduralHiddenFunction } from "./design-target.js";
import { adversaryRole, playInduction, type Synthesiser } from "./episode.js";
import { readCodeArc } from "./read-codearc.js";
import { hiddenFunctionSchema, SHOWN_EXAMPLE_COUNT } from "./target.js";

const synthesiser: Role = { name: "synthesiser", playedBy: "model" };

/**
 * The induction task, based on CodeARC: the model rebuilds a hidden function from examples, queries
 * and counterexamples.
 */
export const inductionDefinition = defineTask({
  options: z.strictObject({
    observations: z
      .int()
      .min(1)
      .max(1000)
      .default(30)
      .describe("The most calls that the model may observe, including the first ten examples."),
    checks: z
      .int()
      .min(1)
      .max(100)
      .default(2)
      .describe("The most times that the oracle checks a program."),
    naming: z
      .enum(["anonymised", "annotated"])
      .default("anonymised")
      .describe("Which of CodeARC's folders to read."),
    adversary: z.boolean().default(false).describe("The designer proposes inputs to the oracle."),
    expressions: z
      .boolean()
      .default(false)
      .describe("A query's arguments may be expressions, such as list(range(100))."),
  }),
  strategies: ["query"],
  sources: ["designer", "procedural"],
  flatSource: "procedural",
  concepts: BUILT_IN_CONCEPTS,
  paper: { tasks: { induction: { adversary: true, expressions: true } } },
  data: { item: hiddenFunctionSchema, read: readCodeArc },
  effectiveOptions: ({ options: { naming, ...others }, challenges }) =>
    typeof challenges === "string" ? others : { naming, ...others },
  make(setup) {
    const { options, challenges, concepts, flat } = setup;
    warnOfUnsupportedConcepts(setup);
    const bank = typeof challenges === "string" ? undefined : challenges;
    const findItem = bank && itemFinder(bank);
    const usesDesigner = challenges === "designer";
    const turns = Math.max(0, options.observations - SHOWN_EXAMPLE_COUNT) + options.checks;
    return {
      roles: [
        synthesiser,
        ...(usesDesigner ? [designerRole] : []),
        ...(options.adversary ? [adversaryRole] : []),
      ],
      items: bank ?? (flat && !usesDesigner ? itemsAtEveryLevel(concepts) : undefined),
      terms: { strategy: "query", attempts: options.checks },
      calls: {
        model: [1, 2 * turns],
        designer: [
          Number(usesDesigner),
          Number(usesDesigner) * MAX_DESIGN_TRIES + Number(options.adversary) * 2 * options.checks,
        ],
      },
      evaluate: evaluateWith(async (assignment, context, notes) => {
        const target =
          findItem?.(assignment) ??
          (usesDesigner
            ? await designHiddenFunction(
                requireCompleteState(assignment),
                concepts,
                context,
                notes.transcript,
              )
            : proceduralHiddenFunction(
                requireCompleteState(assignment),
                instanceRandom(assignment, context),
                await context.usedTitles(),
              ));
        context.claimTitle((notes.title = target.id));
        const synthesise: Synthesiser = (messages, known) =>
          context.ask(
            synthesiser,
            messages,
            simulatedSynthesiser(target, known, messages.length <= 2),
          );
        return playInduction(target, synthesise, options, context, notes.transcript);
      }),
    };
  },
});
