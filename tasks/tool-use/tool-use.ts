import { z } from "zod";
import type { AskModel } from "../../agents/roles/role.js";
import {
  TREE_OF_CODE_PAPER,
  treeOfCode,
} from "../../agents/strategies/tree-of-code/tree-of-code.js";
import {
  countWords,
  nodeRange,
  type TreeOptions,
  writerRoles,
} from "../../agents/strategies/tree-of-code/tree.js";
import type { Concept } from "../../concepts/concept.js";
import { checkSupportedConcepts, itemFinder } from "../items.js";
import { evaluateWith, type TaskResult } from "../result.js";
import { defineTask, type TaskSetup } from "../task-definition.js";
import type { Task } from "../task.js";
import { formatExpected, isRightAnswer } from "./answers.js";
import { answerBySteps, BASELINES, stepperRole } from "./by-steps.js";
import { answerByTree } from "./by-tree.js";
import { checkQuestions } from "./check-questions.js";
import type { Episode, Submission } from "./episode.js";
import { formatTools } from "./prompts.js";
import { type Expected, type ToolQuestion, toolQuestionSchema } from "./question.js";
import { readBuiltInQuestions, readQuestions } from "./read-questions.js";
import { loadToolSet } from "./run-program.js";

const TOOL_SETS: readonly Concept[] = Object.entries({
  intranet: "following links between pages, and reading their text",
  library: "paged search, and records that refer to each other",
  railway: "planning journeys from a timetable that is seen a few trains at a time",
  rivers: "measurements with mixed units, gaps and corrections",
  workshop: "nested assemblies, stock that changes, and tools that may refuse",
}).map(([name, description]) => ({ name, description }));

const optionsSchema = z.strictObject({
  seconds: z.number().positive().max(600).default(10).describe("CPU seconds for one program."),
  helperCalls: z
    .int()
    .min(0)
    .max(100)
    .default(10)
    .describe("The most times that one program of a tree may ask a model. 0 removes that tool."),
  turns: z.int().min(1).max(100).default(10).describe("The most turns of codeact and react."),
  answerFeedback: z
    .boolean()
    .default(true)
    .describe("codeact and react go on until a result or an answer is the right one."),
});
type Setup = TaskSetup<z.output<typeof optionsSchema>, ToolQuestion>;

interface Method extends Pick<Task, "roles" | "calls"> {
  readonly terms: { readonly strategy: string; readonly attempts: number };
  answer(episode: Episode): Promise<Submission>;
}

/** The tool-use task, based on Tree-of-Code: the model answers a question by calling given tools. */
export const toolUseDefinition = defineTask({
  options: optionsSchema,
  strategies: ["tree-of-code", ...Object.keys(BASELINES)],
  sources: ["built-in"],
  concepts: TOOL_SETS,
  paper: TREE_OF_CODE_PAPER,
  data: {
    item: toolQuestionSchema,
    async read(path, readOptions) {
      const questions = await readQuestions(path, readOptions);
      return checkQuestions(await readOptions.sandbox(), questions, readOptions.options.seconds);
    },
  },
  effectiveOptions: ({ options: { seconds, helperCalls, ...ofBaselines }, strategy }) =>
    strategy in BASELINES ? { seconds, ...ofBaselines } : { seconds, helperCalls },
  async make(setup) {
    const { challenges, concepts, options } = setup;
    const items = typeof challenges === "string" ? await builtInQuestions(concepts) : challenges;
    const findItem = itemFinder(items);
    const method = await chooseMethod(setup);
    const { roles, calls, terms } = method;
    return {
      ...{ roles, calls, terms, items },
      evaluate: evaluateWith(async (assignment, context, notes) => {
        const [question, { sandbox, random }] = [findItem(assignment), context];
        const { transcript } = notes;
        context.claimTitle((notes.title = question.id));
        const toolSet = await loadToolSet(sandbox, question.tools, options.seconds);
        transcript.push({
          title: "Question",
          text: `${question.question}\n\n${formatTools(toolSet)}`,
        });
        let outputWords = 0;
        const ask: AskModel = async (...request) => {
          const reply = await context.ask(...request);
          outputWords += countWords(reply.text);
          return reply;
        };
        const episode = { question, toolSet, ask, sandbox, random, transcript };
        const submission = await method.answer(episode);
        const result = grade(submission, question.expected);
        transcript.push({ title: "Answer", text: result.explanation ?? submission.answer });
        const { turns, metrics } = submission;
        return {
          ...result,
          attempts: [turns, terms.attempts],
          metrics: { turns, outputWords, ...metrics },
        };
      }),
    };
  },
});

async function builtInQuestions(concepts: readonly Concept[]): Promise<ToolQuestion[]> {
  checkSupportedConcepts(concepts, TOOL_SETS, "Give --challenges PATH for tools of your own.");
  return (await readBuiltInQuestions()).filter((question) =>
    concepts.some(({ name }) => question.concepts.includes(name)),
  );
}

async function chooseMethod({ strategy, options, settings }: Setup): Promise<Method> {
  const baseline = BASELINES[strategy];
  if (baseline) {
    return {
      roles: [stepperRole],
      calls: { model: [1, options.turns] },
      terms: { strategy, attempts: options.turns },
      answer: (episode) => answerBySteps(episode, baseline, options),
    };
  }
  const chosen = treeOfCode.options.parse(settings.strategies[strategy] ?? {});
  const { variant } = await treeOfCode.make(chosen);
  const tree = chosen as unknown as TreeOptions;
  const [fewest, most] = nodeRange(tree);
  const withVote = (calls: number): number =>
    Math.min(tree.maxCalls, calls + Number(tree.vote === "model"));
  return {
    roles: writerRoles(tree),
    calls: { model: [withVote(fewest), withVote(most * (1 + options.helperCalls))] },
    terms: { strategy: variant ? `${strategy} (${variant})` : strategy, attempts: tree.depth },
    answer: (episode) => answerByTree(episode, tree, options.helperCalls),
  };
}

function grade({ answer, firstAnswer, stop }: Submission, expected: Expected): TaskResult {
  const firstAttemptPassed = firstAnswer !== undefined && isRightAnswer(firstAnswer, expected);
  if (answer !== undefined && isRightAnswer(answer, expected))
    return { passed: true, firstAttemptPassed, endings: ["correct"] };
  const given =
    answer === undefined ? "It gave no answer" : `It answered "${answer.slice(0, 200)}"`;
  const wanted = "keywords" in expected ? "The answer must mention" : "The answer is";
  return {
    passed: false,
    firstAttemptPassed,
    endings: [answer === undefined ? (stop ?? "no-answer") : "wrong-answer"],
    explanation: `${given}. ${wanted} ${formatExpected(expected)}.`,
  };
}
