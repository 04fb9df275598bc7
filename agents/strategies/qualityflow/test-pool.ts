import { findCall } from "../../../languages/python/source.js";
import { runOrThrow } from "../../../sandbox/sandbox.js";
import { renderPrompt } from "../../prompt.js";
import {
  challengeVariables,
  MAX_FEEDBACK_LENGTH,
  type PublicChallenge,
  truncateMiddle,
} from "../../roles/format.js";
import { readAssertions } from "../assertion-samples.js";
import { formatFeedback } from "../attempt.js";
import { awaitAll } from "../budget.js";
import { filterCompilable, runStatements } from "../statements.js";
import type { Attempt, StrategyContext } from "../strategy.js";
import { type AssertionCase, predictionSatisfies, readPrediction } from "./checks.js";
import { DERIVE_RESULT_PROMPT, QUALITYFLOW_ROLES, TEST_DESIGN_PROMPT } from "./prompts.js";

const TESTS_PER_CALL = 10;
const FAILURES_SHOWN = 5;

/** The synthesized tests of one challenge, which all tracks share. */
export class GeneratedTestPool {
  /** Whether each test that a program has failed was kept. */
  readonly triggered = new Map<AssertionCase, boolean>();
  private tests: readonly AssertionCase[] = [];

  constructor(
    private readonly problem: PublicChallenge,
    private readonly tools: StrategyContext,
    private readonly filters: boolean,
  ) {}

  async design(calls: number): Promise<void> {
    const { problem, tools } = this;
    const prompt = renderPrompt(TEST_DESIGN_PROMPT, {
      ...challengeVariables(problem),
      count: TESTS_PER_CALL,
    });
    const replies = await awaitAll(
      Array.from({ length: calls }, () => tools.ask(QUALITYFLOW_ROLES.testDesigner, prompt)),
    );
    const written = replies.flatMap(({ text }) =>
      readAssertions(text, problem.entryPoint).slice(0, TESTS_PER_CALL),
    );
    this.tests = toAssertionCases([...(await filterCompilable(tools.sandbox, written))], problem);
  }

  /** The kept tests that it fails, in words, or undefined if there are none. */
  async failuresOf({ program, absence }: Attempt): Promise<string | undefined> {
    if (program === undefined) return formatFeedback({ absence });
    const { sandbox } = this.tools;
    const setting = { program, prelude: `${this.problem.prelude ?? ""}\nimport math` };
    const result = await runStatements(
      sandbox,
      setting,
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
    const actual = await runOrThrow(sandbox, { ...setting, kind: "calls", calls });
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

  /** The tests as Python, each with what became of it. */
  describe(): string {
    const fate = (kept?: boolean): string =>
      kept === undefined ? "" : kept ? "  # failed, and kept" : "  # failed, and dropped as wrong";
    return truncateMiddle(
      this.tests.map((test) => test.source + fate(this.triggered.get(test))).join("\n"),
      4 * MAX_FEEDBACK_LENGTH,
    );
  }

  /** Decided when a test is first triggered, by deriving its answer from the statement alone. */
  private async isKept(test: AssertionCase): Promise<boolean> {
    const { problem, tools } = this;
    const check = async (): Promise<boolean> => {
      const { text } = await tools.ask(
        QUALITYFLOW_ROLES.testChecker,
        renderPrompt(DERIVE_RESULT_PROMPT, { ...challengeVariables(problem), call: test.call }),
      );
      return predictionSatisfies(
        tools.sandbox,
        test,
        readPrediction(text, test.call),
        problem.prelude,
      );
    };
    const kept = this.triggered.get(test) ?? (!this.filters || (await check()));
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
