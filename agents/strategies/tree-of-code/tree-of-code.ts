/**
 * Tree-of-Code: each program that fails to run gets corrected child programs, and the programs that
 * run vote on the answer. Here the programs are functions. tasks/tool-use/ has the paper's own job.
 */

import { z } from "zod";
import type { Reply } from "../../../models/model.js";
import { readProgram } from "../../replies/read-code.js";
import { ReplySections } from "../../replies/section.js";
import { MAX_FEEDBACK_LENGTH, type PublicChallenge, truncateMiddle } from "../../roles/format.js";
import { askForText } from "../attempt.js";
import { awaitAll, CallBudget } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import { publicExamples } from "../examples.js";
import type { StrategyContext, StrategyResult } from "../strategy.js";
import { probeWriterRole, proposeProbes, runOnProbes, withoutBadProbes } from "./probes.js";
import { votePrompt, WRITER_PROMPTS, writerPrompt } from "./prompts.js";
import {
  countWords,
  type Draft,
  firstWriter,
  type Grower,
  growTree,
  nodeRange,
  type TreeOptions,
  voteMetrics,
  writerRoles,
} from "./tree.js";

type Options = Readonly<TreeOptions & { probes: number }>;

export const TREE_OF_CODE_PAPER = {
  task: "tool-use",
  strategy: "tree-of-code",
  // The vote is not in the options' own preset, whose values name the runs that are already saved.
  strategies: { "tree-of-code": { preset: "paper", vote: "model" } },
};

export const treeOfCode = defineStrategy<Options>(
  {
    depth: [countOption("The most layers.", 10), 3],
    width: [countOption("Children of each program that did not run.", 20), 3],
    maxLayerWidth: [countOption("The most programs in a layer."), 3, 1000],
    writers: [
      countOption("The roles solver, solver2 and so on, of which each node draws one.", 20),
      1,
    ],
    promptStyles: [
      countOption("Wordings of the prompt, of which each node draws one.", WRITER_PROMPTS.length),
      WRITER_PROMPTS.length,
    ],
    probes: [
      z.int().min(0).max(50).describe("Inputs to ask for, where a challenge has no examples."),
      3,
    ],
    vote: [z.enum(["count", "model"]).describe("Who finds the majority."), "count"],
    maxCalls: [MAX_CALLS_OPTION, 200],
  },
  (options) => {
    const { depth, maxCalls } = options;
    const [fewest, most] = nodeRange(options);
    const extra = Number(options.probes > 0) + Number(options.vote === "model");
    return {
      name: "tree-of-code",
      roles: [...writerRoles(options), probeWriterRole],
      sees: "nothing",
      attemptsAllowed: depth,
      calls: [Math.min(maxCalls, fewest), Math.min(maxCalls, most + extra)],
      solve: (problem, context) => solve(problem, context, options),
    };
  },
  TREE_OF_CODE_PAPER,
);

async function solve(
  problem: PublicChallenge,
  { ask, sandbox, random }: StrategyContext,
  options: Options,
): Promise<StrategyResult> {
  const budget = new CallBudget(ask, options.maxCalls);
  let probes = publicExamples(problem).map(({ call }) => call);
  const proposes = probes.length === 0 && options.probes > 0 && options.maxCalls > 1;
  if (proposes) probes = await proposeProbes(budget.ask, sandbox, problem, options.probes);

  let outputWords = 0;
  const grower: Grower = {
    prompts: WRITER_PROMPTS,
    async write(writer, prompt, ancestors) {
      const reply = await budget.ask(writer, writerPrompt(prompt, problem, ancestors));
      outputWords += countWords(reply.text);
      return readDraft(reply, problem);
    },
    async run(layer, above) {
      // The probes may change only until some program has produced an answer on them.
      if (proposes && above.every(({ answer }) => answer === undefined)) {
        const programs = layer.flatMap(({ program }) => program ?? []);
        probes = await withoutBadProbes(sandbox, problem, programs, probes);
      }
      return awaitAll(layer.map((draft) => runOnProbes(sandbox, problem, draft, probes)));
    },
  };
  const tree = await growTree(grower, options, budget, random);
  const { nodes, turns, groups } = tree;

  const choice =
    options.vote === "model" && groups.length > 1
      ? await budget.runWithin(() =>
          askForText(budget.ask, firstWriter, votePrompt(problem, tree), "choice"),
        )
      : undefined;
  const winners = groups[Number(choice?.match(/\d+/)?.[0]) - 1] ?? groups[0];
  const stop = winners ? "voted" : "nothing-ran";
  return {
    submitted: winners?.[0] ?? {
      title: "No answer",
      note: "None of its programs gave a result on every probe, so it has no answer.",
    },
    trace: nodes,
    attemptsUsed: turns,
    fixerRan: false,
    stop: budget.stop ?? stop,
    assess: () => ({
      metrics: {
        turns,
        outputWords,
        ...voteMetrics(tree, winners?.length ?? 0),
        noProbes: Number(probes.length === 0),
      },
    }),
  };
}

function readDraft(reply: Reply, problem: PublicChallenge): Draft {
  // If the reply was cut off inside its program, parse all of it so that truncation is reported.
  const isClosed = reply.finish !== "length" || /<\/execute>/i.test(reply.text);
  const sections = new ReplySections(reply.text, ["thought", "execute"]);
  const program = isClosed ? sections.text("execute") : undefined;
  const extracted = readProgram(
    program === undefined ? reply : { text: program, finish: "stop" },
    problem,
  );
  return {
    ...("code" in extracted ? { program: extracted.code } : extracted),
    thought: truncateMiddle(sections.text("thought") ?? "", MAX_FEEDBACK_LENGTH),
  };
}
