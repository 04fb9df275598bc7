import { findCall } from "../../../languages/python/source.js";
import { followUp, renderPrompt } from "../../prompt.js";
import {
  challengeVariables,
  formatTags,
  MAX_FEEDBACK_LENGTH,
  type PublicChallenge,
  truncateMiddle,
} from "../../roles/format.js";
import { readAssertions } from "../assertion-samples.js";
import { formatFeedback } from "../attempt.js";
import { filterCompilable, runExpressions, runStatements } from "../statements.js";
import type { Attempt, StrategyContext } from "../strategy.js";
import { type AssertionCase, predictionSatisfies, readPrediction, TEST_IMPORTS } from "./checks.js";
import {
  DERIVE_RESULT_PROMPT,
  MORE_TESTS_PROMPT,
  QUALITYFLOW_ROLES,
  TEST_DESIGN_PROMPT,
} from "./prompts.js";

const TESTS_PER_CALL = 10;
const FAILURES_SHOWN = 5;

/** The generated tests for one challenge, shared by all tracks. */
export class GeneratedTestPool {
  /** Maps each test that some program has failed to whether the test was kept. */
  readonly triggered = new Map<AssertionCase, boolean>();
  private tests: readonly AssertionCase[] = [];

  constructor(
    private readonly problem: PublicChallenge,
    private readonly context: StrategyContext,
    private readonly filterTests: boolean,
  ) {}

  /** Each call continues the conversation, since at a low temperature a new one would repeat it. */
  async design(calls: number): Promise<void> {
    const { problem, context } = this;
    const variables = { ...challengeVariables(problem), count: TESTS_PER_CALL };
    const written: string[] = [];
    let messages = renderPrompt(TEST_DESIGN_PROMPT, variables);
    for (let call = 0; call < calls; call++) {
      const { text } = await context.ask(QUALITYFLOW_ROLES.testDesigner, messages);
      const batch = readAssertions(text, problem.entryPoint).slice(0, TESTS_PER_CALL);
      written.push(...batch);
      messages = followUp(
        messages,
        formatTags({ assertions: batch.join("\n") }),
        renderPrompt(MORE_TESTS_PROMPT, variables),
      );
    }
    this.tests = toAssertionCases([...(await filterCompilable(context.sandbox, written))], problem);
  }

  /** Describes the kept tests that an attempt fails. Returns undefined if it fails none. */
  async failuresOf({ program, absence }: Attempt): Promise<string | undefined> {
    if (program === undefined) return formatFeedback({ absence });
    const { sandbox } = this.context;
    const setup = { program, target: this.problem, prelude: TEST_IMPORTS };
    const result = await runStatements(
      sandbox,
      setup,
      this.tests.map(({ source }) => source),
    );
    if (result.kind !== "ran") return formatFeedback({ result });

    const failures: { test: AssertionCase; error?: string }[] = [];
    for (const [i, test] of this.tests.entries()) {
      const { status, message } = result.tests[i] ?? {};
      if (status !== "passed" && (await this.isKept(test)))
        failures.push({ test, error: status === "failed" ? undefined : message });
    }
    const shown = failures.slice(0, FAILURES_SHOWN);
    if (shown.length === 0) return undefined;
    const calls = shown.map(({ test, error }) => (error === undefined ? test.call : "None"));
    const actual = await runExpressions(sandbox, setup, calls);
    const values = actual.kind === "ran" ? actual.tests : [];
    return shown
      .map(({ test, error }, i) =>
        truncateMiddle(
          `${test.source}\n${error ?? `It returned ${values[i]?.value ?? "something else"}.`}`,
          MAX_FEEDBACK_LENGTH,
        ),
      )
      .join("\n\n");
  }

  /** Returns the tests as Python, with a comment on each failed test saying if it was kept. */
  describe(): string {
    const remark = (kept?: boolean): string =>
      kept === undefined ? "" : kept ? "  # failed, and kept" : "  # failed, and dropped as wrong";
    return truncateMiddle(
      this.tests.map((test) => test.source + remark(this.triggered.get(test))).join("\n"),
      4 * MAX_FEEDBACK_LENGTH,
    );
  }

  /**
   * Decides whether to keep a test, the first time that a program fails it. The model derives the
   * expected value from the statement alone, and the test is kept if it agrees.
   */
  private async isKept(test: AssertionCase): Promise<boolean> {
    const { problem, context } = this;
    const check = async (): Promise<boolean> => {
      const { text } = await context.ask(
        QUALITYFLOW_ROLES.testChecker,
        renderPrompt(DERIVE_RESULT_PROMPT, { ...challengeVariables(problem), call: test.call }),
      );
      return predictionSatisfies(context.sandbox, test, readPrediction(text, test.call), problem);
    };
    const kept = this.triggered.get(test) ?? (!this.filterTests || (await check()));
    this.triggered.set(test, kept);
    return kept;
  }
}

export function toAssertionCases(
  assertions: readonly string[],
  { entryPoint }: PublicChallenge,
): AssertionCase[] {
  return assertions.flatMap((source) => {
    const call = findCall(source, entryPoint)?.text;
    return call === undefined ? [] : { source, call };
  });
}
