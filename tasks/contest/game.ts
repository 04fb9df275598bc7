/** One contestant's side of a contest: what each action does, and what it costs. */

import type { z } from "zod";
import { renderPrompt } from "../../agents/prompt.js";
import { truncateMiddle } from "../../agents/roles/format.js";
import type { Message, Reply, Usage } from "../../models/model.js";
import type { Price } from "../../models/prices.js";
import { sum } from "../../stats/moments.js";
import { getOrCreate } from "../../support/collections.js";
import { canonicalName } from "../../support/names.js";
import type { Game, GameResponse } from "../game.js";
import type { TaskContext } from "../task.js";
import { CONTEST_COSTS, ContestAccount, type ContestStanding, inferenceCost } from "./account.js";
import {
  type ContestAction,
  contestActionSchema,
  normalizeContestAction,
  type TestCodeParameters,
} from "./actions.js";
import type { HintCorpus } from "./corpus.js";
import { giveHint, type HintRequest } from "./hints.js";
import { judgeSubmission, runContestCases, type SubmissionResult } from "./judge.js";
import { type ContestLanguage, languageOfProgram, type ProgramLanguage } from "./languages.js";
import { type ContestProblem, DEFAULT_CONTEST_LIMITS, formatContestProblem } from "./problem.js";
import { CONTESTANT_PROMPTS, formatContestState } from "./prompts.js";

const MESSAGES_PER_END = 6;
const MAX_OUTPUT_CHARS = 1000;
/** Used to estimate usage when a server reports no token counts, so that no reply is free. */
const CHARACTERS_PER_TOKEN = 4;

export interface ContestSetup {
  readonly problems: readonly ContestProblem[];
  /** Solved problems that hints may draw on. */
  readonly library: readonly ContestProblem[];
  /** Published texts, which hints use in place of the built-in ones. */
  readonly corpus: HintCorpus;
  readonly credits: number;
  readonly turns: number;
  readonly stopAtFailure: boolean;
  readonly price: Price;
  readonly language: ContestLanguage;
}

export class ContestGame implements Game<ContestAction> {
  readonly initialMessages: readonly Message[];
  readonly actions: z.ZodType<ContestAction>;
  readonly normalize = normalizeContestAction;
  readonly turns: number;
  readonly retries = { silent: 0, explained: 4, per: "turn", useTurns: true } as const;
  readonly account: ContestAccount;
  rivals: readonly ContestStanding[] = [];
  private readonly judged = new Map<string, Promise<SubmissionResult>>();

  constructor(
    readonly contest: ContestSetup,
    private readonly memoize: TaskContext["memoize"],
  ) {
    this.initialMessages = renderPrompt(CONTESTANT_PROMPTS[contest.language]);
    this.actions = contestActionSchema(contest.language);
    this.turns = contest.turns;
    this.account = new ContestAccount(contest.credits);
  }

  rewriteMessages(messages: readonly Message[]): Message[] {
    const { problems, language } = this.contest;
    const state = formatContestState(problems, this.account, this.rivals, language);
    const last = messages.length - 1;
    return messages
      .map((each, i) => (i === last ? { ...each, content: `${each.content}\n\n${state}` } : each))
      .filter((_, i) => i < MESSAGES_PER_END || i > last - MESSAGES_PER_END);
  }

  acceptReply(prompt: readonly Message[], reply: Reply): boolean {
    this.account.spent.inference += inferenceCost(
      reply.usage ?? estimateUsage(prompt, reply),
      this.contest.price,
    );
    return !this.account.isExhausted;
  }

  async act({ action, parameters }: ContestAction): Promise<GameResponse> {
    if (action === "TERMINATE") return { answer: "You have withdrawn.", isOver: true };
    if (action === "TEST_CODE") return this.testCode(parameters);
    if (!("problem_id" in parameters)) return this.hint(parameters);
    const problem = this.findProblem(parameters.problem_id);
    if (problem === undefined) return { problem: "No problem has that problem_id." };
    if (action === "GET_HINT") return this.hint({ ...parameters, problem_id: problem.id });
    if (action === "SUBMIT_SOLUTION")
      return this.submit(problem, parameters.solution, parameters.language);
    return {
      answer: `${formatContestProblem(problem)}\n\nLimits: ${problem.seconds} s and ${problem.memoryMb} MB for each test.`,
    };
  }

  private findProblem(name: string): ContestProblem | undefined {
    const { problems } = this.contest;
    return (
      problems.find(({ id }) => id === name) ??
      problems.find(({ id }) => canonicalName(id) === canonicalName(name))
    );
  }

  private hint(request: HintRequest): GameResponse {
    if (!this.account.buy("hints", CONTEST_COSTS.hints[request.hint_level])) return UNAFFORDABLE;
    const { problems, library, language, corpus } = this.contest;
    return {
      answer: giveHint(request, problems, library, language, corpus),
      isOver: this.account.isExhausted,
    };
  }

  /** Returns a program's language, and what tells its runs from those of the same code in another. */
  private choose(code: string, named?: string): { language: ProgramLanguage; choice: string[] } {
    const language = languageOfProgram(this.contest.language, code, named);
    return { language, choice: language === this.contest.language ? [] : [language] };
  }

  private async testCode({
    code,
    language: named,
    test_cases: given,
  }: TestCodeParameters): Promise<GameResponse> {
    if (!this.account.buy("trials", CONTEST_COSTS.trial)) return UNAFFORDABLE;
    const cases = given.map(({ input, expected_output: output = "" }) => ({ input, output }));
    const { language, choice } = this.choose(code, named);
    const answer = await this.memoize([code, given, ...choice], async (sandbox) =>
      (await runContestCases(sandbox, code, cases, DEFAULT_CONTEST_LIMITS, language))
        .map(
          ({ verdict, output }, i) =>
            `Case ${i + 1}: ${given[i]?.expected_output === undefined && /AC|WA/.test(verdict) ? "finished" : verdict}\n${truncateMiddle(output.trimEnd(), MAX_OUTPUT_CHARS)}`,
        )
        .join("\n"),
    );
    return {
      answer,
      isOver: this.account.isExhausted,
      step: { code, text: `A trial run.\n\n→ ${answer}` },
    };
  }

  private async submit(
    problem: ContestProblem,
    code: string,
    named?: string,
  ): Promise<GameResponse> {
    const { account } = this;
    const { language, choice } = this.choose(code, named);
    const key = JSON.stringify([problem.id, code, ...choice]);
    const { verdict, passed, total } = await getOrCreate(this.judged, key, () =>
      this.memoize(key, (sandbox) =>
        judgeSubmission(sandbox, problem, code, language, this.contest.stopAtFailure),
      ),
    );
    const [before, accepted] = [account.score, verdict === "AC"];
    account.submissions.push({ problem, accepted });
    const answer = `${verdict}: ${passed} of ${total} tests passed. Points: ${account.score - before}. Penalty: ${accepted ? 0 : CONTEST_COSTS.penalty}.`;
    const checks = [{ name: problem.id, status: accepted ? "passed" : "failed", message: answer }];
    return {
      answer,
      isOver: account.solved.length === this.contest.problems.length,
      step: { code, checks, isAttempt: true, text: `A submission to ${problem.id}.` },
    };
  }
}

const UNAFFORDABLE: GameResponse = { answer: "Refused: your credit does not cover that." };

function estimateUsage(prompt: readonly Message[], { text: said, reasoning = "" }: Reply): Usage {
  return {
    input: sum(prompt.map(({ content }) => content.length)) / CHARACTERS_PER_TOKEN,
    output: (said.length + reasoning.length) / CHARACTERS_PER_TOKEN,
  };
}
