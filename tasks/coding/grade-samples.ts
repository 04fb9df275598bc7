import type { Sample } from "../../datasets/banks/read-samples.js";
import { blankStringsAndComments } from "../../languages/python/source.js";
import {
  DEFAULT_LIMITS,
  type JobResult,
  type Sandbox,
  type TestResult,
  type TestStatus,
} from "../../sandbox/sandbox.js";
import { mean } from "../../stats/moments.js";
import { passAtK } from "../../stats/pass-at-k.js";
import { groupToMap, zip } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { InvalidChallengeError } from "../result.js";
import { missingModuleName, missingPackagesProblem } from "../scripts.js";
import { findBankProblem } from "./check-bank.js";
import { createGrader, trustedTests } from "./grader.js";
import { hasJudge, type JudgedChallenge } from "./judge/judge-code.js";
import { type Judge, type Judgement, judgeQueue, openJudge } from "./judge/judge.js";
import { createTestAccess } from "./test-access.js";

export interface Grades {
  readonly samples: number;
  readonly passed: number;
  /** The mean pass@k over the tasks with samples, for each k that every task has enough for. */
  readonly passAtK: Readonly<Record<string, number>>;
  /** In the samples' order. */
  readonly results: readonly SampleGrade[];
}

export interface SampleGrade {
  readonly taskId: string;
  readonly status: TestStatus;
  /** Why the program could not be loaded. */
  readonly message?: string;
  readonly tests: readonly TestResult[];
  /** From a judge. A value that JSON cannot hold exactly is given as its Python source. */
  readonly counterexample?: Judgement["values"] & { readonly call: string };
}

const K_VALUES = [1, 5, 10, 100];
/** Enough to keep every core busy, without queueing a whole file of samples. */
const CONCURRENCY = 256;

/** Grades samples verbatim, as other harnesses do: no code is extracted or removed. */
export async function gradeSamples(
  samples: readonly Sample[],
  sandbox: Sandbox,
  warn?: (message: string) => void,
  timeout = DEFAULT_LIMITS.timeoutSeconds,
): Promise<Grades> {
  const results = Array<SampleGrade>(samples.length);
  const all = [...samples.entries()];
  const queue = all.filter(([, { challenge }]) => !hasJudge(challenge)).values();
  const worker = async (): Promise<void> => {
    for (const [index, sample] of queue) {
      results[index] = await gradeSample(sample, sandbox);
    }
  };
  await Promise.all(Array.from({ length: CONCURRENCY }, worker));
  const judged: (() => Promise<void>)[] = [];
  for (const [challenge, group] of groupToMap(all, ([, sample]) => sample.challenge)) {
    if (hasJudge(challenge))
      judged.push(async () => {
        const grades = await judgeSamples(
          challenge,
          group.map(([, { program }]) => program),
          sandbox,
          timeout,
          warn,
        );
        for (const [[index], grade] of zip(group, grades)) results[index] = grade;
      });
  }
  await judgeQueue().addAll(judged);
  await checkUnsolved(samples, results, sandbox, warn);
  for (const hint of setupHints(samples, results)) warn?.(hint);

  const tasks = new Map<string, { n: number; correct: number }>();
  for (const { taskId, status } of results) {
    const { n = 0, correct = 0 } = tasks.get(taskId) ?? {};
    tasks.set(taskId, { n: n + 1, correct: correct + Number(status === "passed") });
  }
  const counts = [...tasks.values()];
  const rates = K_VALUES.filter((k) => counts.every(({ n }) => n >= k)).map((k) => {
    const rate = mean(counts.map(({ n, correct }) => passAtK(n, correct, k)));
    return [k, Number(rate.toFixed(4))] as const;
  });
  return {
    samples: results.length,
    passed: results.filter(({ status }) => status === "passed").length,
    passAtK: Object.fromEntries(rates),
    results,
  };
}

/** Checks the challenges that no sample passes, since the bank itself may be at fault. */
async function checkUnsolved(
  samples: readonly Sample[],
  results: readonly SampleGrade[],
  sandbox: Sandbox,
  warn?: (message: string) => void,
): Promise<void> {
  const solved = new Set(
    results.flatMap(({ taskId, status }) => (status === "passed" ? taskId : [])),
  );
  const unsolved = [...new Set(samples.map(({ challenge }) => challenge))].filter(
    ({ id }) => !solved.has(id),
  );
  const problems = await Promise.all(
    unsolved.map((challenge) => findBankProblem(challenge, sandbox)),
  );
  for (const [i, { id }] of unsolved.entries()) {
    const problem = problems[i];
    if (problem && !problem.isReferenceFault) throw ungradableError(id, problem.explanation);
    if (problem) warn?.(`Task "${id}" may fail right programs. ${problem.explanation}`);
  }
}

/** Returns hints about failures caused by how the samples were saved or run, not by the model. */
function setupHints(samples: readonly Sample[], results: readonly SampleGrade[]): string[] {
  const fenced = samples.filter(
    ({ program }, i) =>
      results[i]?.status !== "passed" && /```/.test(blankStringsAndComments(program)),
  );
  const messages = results.flatMap(({ message, tests }) => [
    message,
    ...tests.map((each) => each.message),
  ]);
  const missing = new Set(messages.flatMap((message) => missingModuleName(message) ?? []));
  return [
    fenced.length > 0 &&
      `${fenced.length} of the ${samples.length} samples still have Markdown fences (\`\`\`), and fail for that. ` +
        `grade runs a sample as it is, so keep only the code inside the fence. The first is for "${fenced[0]?.challenge.id ?? ""}".`,
    missing.size > 0 &&
      `A sample fails because a package is missing. ${missingPackagesProblem([...missing]).explanation}`,
  ].filter((hint) => hint !== false);
}

function ungradableError(taskId: string, cause: string): InputError {
  return new InputError(
    `Task "${taskId}" cannot be graded. ${cause}\nMend it in the bank, or leave out its samples.`,
  );
}

async function gradeSample({ challenge, program }: Sample, sandbox: Sandbox): Promise<SampleGrade> {
  const taskId = challenge.id;
  let result: JobResult;
  try {
    const suite = createGrader(challenge, trustedTests(challenge) ?? { suite: "" }, sandbox);
    result = await createTestAccess(challenge, suite, "nothing", sandbox).grade(program);
  } catch (error) {
    if (!(error instanceof InvalidChallengeError)) throw error;
    throw ungradableError(
      taskId,
      (await findBankProblem(challenge, sandbox))?.explanation ?? error.message,
    );
  }
  return toGrade(taskId, result);
}

/** Runs the challenge's judge once, and then each program. */
async function judgeSamples(
  challenge: JudgedChallenge,
  programs: readonly string[],
  sandbox: Sandbox,
  timeout: number,
  warn?: (message: string) => void,
): Promise<SampleGrade[]> {
  try {
    const judge = await openJudge(challenge, {
      memoize: (_, work) => work(sandbox),
      timeout,
      asJson: true,
    });
    return await judgeQueue().addAll(
      programs.map((program) => () => judgeSample(judge, program, warn)),
    );
  } catch (error) {
    if (!(error instanceof InvalidChallengeError)) throw error;
    throw ungradableError(challenge.id, error.message);
  }
}

async function judgeSample(
  judge: Judge,
  program: string,
  warn?: (message: string) => void,
): Promise<SampleGrade> {
  const taskId = judge.challenge.id;
  try {
    const { result, values, counterexample } = await judge.explain(program);
    const found = values &&
      counterexample && { counterexample: { ...values, call: counterexample.call } };
    return { ...toGrade(taskId, result), ...found };
  } catch (error) {
    if (!(error instanceof InvalidChallengeError)) throw error;
    warn?.(
      `A sample of "${taskId}" cannot be judged, and counts as not passed. ${error.message} Mend that judge.`,
    );
    return { taskId, status: "error", message: `It cannot be judged. ${error.message}`, tests: [] };
  }
}

function toGrade(taskId: string, result: JobResult): SampleGrade {
  if (result.kind !== "ran") {
    return {
      taskId,
      status: "status" in result ? result.status : "error",
      message: result.message,
      tests: [],
    };
  }
  const status = result.tests.find((test) => test.status !== "passed")?.status ?? "passed";
  return { taskId, status, tests: result.tests };
}
