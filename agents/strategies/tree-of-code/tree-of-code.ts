/**
 * Tree-of-Code: each program that fails to run gets corrected child programs, and the programs that
 * run vote on the answer.
 */

import { z } from "zod";
import type { Message } from "../../../models/model.js";
import { sum } from "../../../stats/moments.js";
import { groupBy } from "../../../support/collections.js";
import { pickRandom } from "../../../support/random.js";
import { readProgram } from "../../replies/read-code.js";
import { ReplySections } from "../../replies/section.js";
import { MAX_FEEDBACK_LENGTH, type PublicChallenge, truncateMiddle } from "../../roles/format.js";
import type { AskModel, Role } from "../../roles/role.js";
import { solverRole } from "../../roles/solver.js";
import { askForText } from "../attempt.js";
import { awaitAll, awaitAllNotRejected, CallBudget } from "../budget.js";
import { countOption, defineStrategy, MAX_CALLS_OPTION } from "../define.js";
import { publicExamples } from "../examples.js";
import type { Attempt, StrategyContext, StrategyResult } from "../strategy.js";
import {
  type ProbeResult,
  probeWriterRole,
  proposeProbes,
  runOnProbes,
  withoutBadProbes,
} from "./probes.js";
import { type EarlierAttempt, votePrompt, WRITER_PROMPTS, writerPrompt } from "./prompts.js";

const firstWriter: Role = { ...solverRole, temperature: 0.1 };

interface Options {
  readonly depth: number;
  readonly width: number;
  readonly maxLayerWidth: number;
  readonly writers: number;
  readonly probes: number;
  readonly vote: "count" | "model";
  readonly maxCalls: number;
}

interface Node extends Attempt, EarlierAttempt, ProbeResult {
  readonly ancestors: readonly Node[];
  readonly words: number;
}

export const treeOfCode = defineStrategy(
  {
    depth: [countOption("The most layers.", 10), 3],
    width: [countOption("Children of each program that did not run.", 20), 3],
    maxLayerWidth: [countOption("The most programs in a layer."), 3, 1000],
    writers: [
      countOption("The roles solver, solver2 and so on, of which each node draws one.", 20),
      1,
    ],
    probes: [
      z.int().min(0).max(50).describe("Inputs to ask for, where a challenge has no examples."),
      3,
    ],
    vote: [z.enum(["count", "model"]).describe("Who finds the majority."), "count"],
    maxCalls: [MAX_CALLS_OPTION, 200],
  },
  (options) => {
    const { depth, width, maxLayerWidth, maxCalls } = options;
    const writers = Array.from({ length: options.writers }, (_, i) =>
      i === 0 ? firstWriter : { ...firstWriter, name: `solver${i + 1}` },
    );
    const layers = Array.from({ length: depth }, (_, i) =>
      Math.min(maxLayerWidth, width ** (i + 1)),
    );
    const extra = Number(options.probes > 0) + Number(options.vote === "model");
    return {
      name: "tree-of-code",
      roles: [...writers, probeWriterRole],
      sees: "nothing",
      attemptsAllowed: depth,
      calls: [Math.min(maxCalls, width, maxLayerWidth), Math.min(maxCalls, sum(layers) + extra)],
      solve: (problem, context) => solve(problem, context, writers, options),
    };
  },
);

async function solve(
  problem: PublicChallenge,
  { ask, sandbox, random }: StrategyContext,
  writers: readonly Role[],
  options: Options,
): Promise<StrategyResult> {
  const budget = new CallBudget(ask, options.maxCalls);
  let probes = publicExamples(problem).map(({ call }) => call);
  const proposes = probes.length === 0 && options.probes > 0 && options.maxCalls > 1;
  if (proposes) probes = await proposeProbes(budget.ask, sandbox, problem, options.probes);

  const trace: Node[] = [];
  let turns = 0;
  // Each parent is represented by its path from the root. The root's path is empty.
  let parents: (readonly Node[])[] = [[]];
  while (turns < options.depth) {
    const slots = allocateSlots(
      parents,
      options.width,
      budget.allow(Math.min(options.maxLayerWidth, options.width * parents.length)),
    );
    if (slots.length === 0) break;
    const writing = awaitAllNotRejected(
      slots.map(async (ancestors) => {
        const [role, prompt] = [pickRandom(random, writers), pickRandom(random, WRITER_PROMPTS)];
        return {
          ...(await write(budget.ask, role, writerPrompt(prompt, problem, ancestors), problem)),
          ...{ ancestors, revises: ancestors.at(-1)?.title },
          note: `Layer ${turns + 1}, by the ${role.name} with prompt ${WRITER_PROMPTS.indexOf(prompt) + 1}.`,
        };
      }),
    );
    const written = await budget.runWithin(
      () => writing,
      () => trace.length > 0,
    );
    if (written === undefined) break;
    turns += 1;
    // The probes may change only until some program has produced an answer on them.
    if (proposes && trace.every(({ answer }) => answer === undefined))
      probes = await withoutBadProbes(
        sandbox,
        problem,
        written.flatMap(({ program }) => program ?? []),
        probes,
      );
    const layer = await awaitAll(
      written.map(async (node, i): Promise<Node> => {
        const probed = await runOnProbes(sandbox, problem, node, probes);
        return {
          ...node,
          ...probed,
          title: `Node ${trace.length + i + 1}`,
          note: `${node.note}\n${probed.output}`,
        };
      }),
    );
    trace.push(...layer);
    parents = layer
      .filter(({ answer }) => answer === undefined)
      .map((node) => [...node.ancestors, node]);
  }

  // The sort is stable, so a tie goes to the shallowest node, and then to the earliest.
  const groups = groupBy(
    trace.filter(({ answer }) => answer !== undefined),
    ({ answer = "" }) => answer,
  ).sort((a, b) => b.length - a.length);
  const tallies = groups.map((group) => ({ output: group[0].output, votes: group.length }));
  const choice =
    options.vote === "model" && groups.length > 1
      ? await budget.runWithin(() =>
          askForText(budget.ask, firstWriter, votePrompt(problem, tallies), "choice"),
        )
      : undefined;
  const winners = groups[Number(choice?.match(/\d+/)?.[0]) - 1] ?? groups[0];
  const stop = winners ? "voted" : "nothing-ran";
  return {
    submitted: winners?.[0] ?? {
      title: "No answer",
      note: "None of its programs gave a result on every probe, so it has no answer.",
    },
    trace,
    attemptsUsed: turns,
    fixerRan: false,
    stop: budget.stop ?? stop,
    assess: () => ({
      metrics: {
        turns,
        outputWords: sum(trace.map(({ words }) => words)),
        votesCast: sum(tallies.map(({ votes }) => votes)),
        votesForAnswer: winners?.length ?? 0,
        noProbes: Number(probes.length === 0),
      },
    }),
  };
}

/** Assigns a layer's slots to the parents round-robin, keeping each parent's children adjacent. */
function allocateSlots<T>(parents: readonly T[], width: number, slots: number): T[] {
  return parents.flatMap((parent, i) =>
    Array<T>(Math.min(width, Math.ceil(Math.max(0, slots - i) / parents.length))).fill(parent),
  );
}

async function write(
  ask: AskModel,
  role: Role,
  messages: readonly Message[],
  problem: PublicChallenge,
): Promise<Pick<Node, "program" | "absence" | "thought" | "words">> {
  const reply = await ask(role, messages);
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
    words: reply.text.match(/\S+/g)?.length ?? 0,
  };
}
