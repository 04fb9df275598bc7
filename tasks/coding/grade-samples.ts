import type { Sample } from "../../datasets/banks/read-samples.js";
import { otherLanguageOf, requireLanguages } from "../../languages/languages.js";
import { blankStringsAndComments } from "../../languages/python/source.js";
import {
  DEFAULT_LIMITS,
  type JobResult,
  type Sandbox,
  type TestResult,
  type TestStatus,
} from "../../sandbox/sandbox.js";
import { groupToMap, zip } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import { InvalidChallengeError } from "../result.js";
import { missingModuleName, missingPackagesProblem } from "../scripts.js";
import { BROKEN_ITEM } from "./bank-problem.js";
import { findBankProblem, languagesOf } from "./check-bank.js";
import { checkK, type GradeSummary, summarizeGrades } from "./grade-summary.js";
import { createGrader, trustedTests } from "./grader.js";
import { hasJudge, type JudgedChallenge } from "./judge/judge-code.js";
import { type Judge, type Judgement, judgeQueue, openJudge } from "./judge/judge.js";
import { createTestAccess } from "./test-access.js";

export interface Grades extends GradeSummary {
  /** For EvalPlus: the same on the base inputs alone. */
  readonly base?: GradeSummary;
  /** The tasks that cannot be graded on this machine. Their samples count in no figure. */
  readonly excluded?: readonly {
    readonly taskId: string;
    readonly reason: string;
    readonly explanation: string;
  }[];
  /** In the samples' order. */
  readonly results: readonly SampleGrade[];
}

export interface SampleGrade {
  readonly taskId: string;
  readonly status: TestStatus;
  /** For EvalPlus: the status on the base inputs alone. */
  readonly base?: TestStatus;
  /** Set if the task is among `Grades.excluded`. */
  readonly excluded?: true;
  /** Why the program could not be loaded. */
  readonly message?: string;
  readonly tests: readonly TestResult[];
  /** From a judge. A value that JSON cannot hold exactly is given as its Python source. */
  readonly counterexample?: Judgement["values"] & { readonly call: string };
}

export interface GradingOptions {
  readonly warn?: (message: string) => void;
  readonly timeout?: number;
  /** The values of k for pass@k. */
  readonly k?: readonly number[];
  /** The programs were extracted from replies, so they may rely on what the prompt defines. */
  readonly areExtracted?: boolean;
}

/** Enough to keep every core busy, without queueing a whole file of samples. */
const CONCURRENCY = 256;

/** Grades samples verbatim, as other harnesses do: no code is extracted or removed. */
export async function gradeSamples(
  samples: readonly Sample[],
  sandbox: Sandbox,
  { warn, timeout = DEFAULT_LIMITS.timeoutSeconds, k, areExtracted }: GradingOptions = {},
): Promise<Grades> {
  checkK(
    samples.map(({ challenge }) => challenge.id),
    k,
  );
  await requireLanguages(sandbox, languagesOf(samples.map(({ challenge }) => challenge)));
  const grades = Array<SampleGrade>(samples.length);
  const all = [...samples.entries()];
  const queue = all.filter(([, { challenge }]) => !hasJudge(challenge)).values();
  const worker = async (): Promise<void> => {
    for (const [index, sample] of queue)
      grades[index] = await gradeSample(sample, sandbox, areExtracted);
  };
  await Promise.all(Array.from({ length: CONCURRENCY }, worker));
  const judged: (() => Promise<void>)[] = [];
  for (const [challenge, group] of groupToMap(all, ([, sample]) => sample.challenge)) {
    if (hasJudge(challenge))
      judged.push(async () => {
        const programs = group.map(([, { program }]) => program);
        for (const [[index], grade] of zip(
          group,
          await judgeSamples(challenge, programs, sandbox, timeout, warn),
        ))
          grades[index] = grade;
      });
  }
  await judgeQueue().addAll(judged);

  const excluded = await findExcluded(samples, grades, sandbox, warn);
  const isCounted = ({ taskId }: SampleGrade): boolean =>
    !excluded.some((each) => each.taskId === taskId);
  const counted = grades.filter(isCounted);
  const [first] = excluded;
  if (first && counted.length === 0)
    throw new InputError(`Task "${first.taskId}" cannot be graded. ${first.explanation}`);
  for (const hint of setupHints(zip(samples, grades).filter(([, grade]) => isCounted(grade))))
    warn?.(hint);
  const hasBase = counted.some(({ base }) => base !== undefined);
  return {
    ...summarizeGrades(counted, k),
    ...(hasBase && {
      base: summarizeGrades(
        counted.map(({ taskId, status, base = status }) => ({ taskId, status: base })),
        k,
      ),
    }),
    ...(first && { excluded }),
    results: grades.map((grade) => (isCounted(grade) ? grade : { ...grade, excluded: true })),
  };
}

/** Checks the challenges that no sample passes, since the bank or this machine may be at fault. */
async function findExcluded(
  samples: readonly Sample[],
  results: readonly SampleGrade[],
  sandbox: Sandbox,
  warn?: (message: string) => void,
): Promise<NonNullable<Grades["excluded"]>> {
  const solved = new Set(
    results.flatMap(({ taskId, status }) => (status === "passed" ? taskId : [])),
  );
  const unsolved = [...new Set(samples.map(({ challenge }) => challenge))].filter(
    ({ id }) => !solved.has(id),
  );
  const problems = await Promise.all(
    unsolved.map((challenge) => findBankProblem(challenge, sandbox)),
  );
  return zip(unsolved, problems).flatMap(([{ id, excluded }, problem]) => {
    if (problem === undefined) return [];
    const { reason, explanation, isReferenceFault } = problem;
    if (isReferenceFault) warn?.(`Task "${id}" may fail right programs. ${explanation}`);
    else if (reason === BROKEN_ITEM && !excluded) throw ungradableError(id, explanation);
    return isReferenceFault ? [] : { taskId: id, reason, explanation };
  });
}

/** Returns hints about failures caused by how the samples were saved or run, not by the model. */
function setupHints(graded: readonly (readonly [Sample, SampleGrade])[]): string[] {
  const fenced = graded.filter(
    ([{ program }, { status }]) =>
      status !== "passed" && /```/.test(blankStringsAndComments(program)),
  );
  const messages = graded.flatMap(([, { message, tests }]) => [
    message,
    ...tests.map((each) => each.message),
  ]);
  const missing = new Set(messages.flatMap((message) => missingModuleName(message) ?? []));
  const others = graded.flatMap(([{ program, challenge }, { status }]) =>
    status === "passed" ? [] : (otherLanguageOf(program, challenge) ?? []),
  );
  return [
    others[0] !== undefined &&
      others.length >= graded.length / 2 &&
      `${others.length} of the ${graded.length} samples seem to be in another language, such as ${others[0].displayName}. If so, add --language ${others[0].names[0]}.`,
    fenced.length > 0 &&
      `${fenced.length} of the ${graded.length} samples still have Markdown fences (\`\`\`), and fail for that. ` +
        `grade runs a sample as it is, so add --extract to find the code in raw replies. The first is for "${fenced[0]?.[1].taskId ?? ""}".`,
    missing.size > 0 &&
      `A sample fails because a package is missing. ${missingPackagesProblem([...missing]).explanation}`,
  ].filter((hint) => hint !== false);
}

function ungradableError(taskId: string, cause: string): InputError {
  return new InputError(
    `Task "${taskId}" cannot be graded. ${cause}\nMend it in the bank, or leave out its samples.`,
  );
}

async function gradeSample(
  { challenge: given, program }: Sample,
  sandbox: Sandbox,
  isExtracted = false,
): Promise<SampleGrade> {
  const taskId = given.id;
  const notRun = (message: string): SampleGrade => ({
    taskId,
    status: "error",
    message,
    tests: [],
  });
  if (given.excluded) return notRun(given.excluded.explanation);
  const isEvalPlus = given.harness?.kind === "evalplus";
  // EvalPlus runs a solution alone, without the prompt before it.
  const challenge = isEvalPlus && !isExtracted ? { ...given, prelude: undefined } : given;
  const context = { sandbox, stopAtFirstFailure: challenge.harness !== undefined };
  try {
    const suite = createGrader(challenge, trustedTests(challenge) ?? { suite: "" }, context);
    const grade = toGrade(
      taskId,
      await createTestAccess(challenge, suite, "nothing", context).grade(program),
    );
    return isEvalPlus
      ? { ...grade, base: toGrade(taskId, await suite.run(program)).status }
      : grade;
  } catch (error) {
    if (!(error instanceof InvalidChallengeError)) throw error;
    const problem = await findBankProblem(challenge, sandbox);
    if (problem?.reason === "missing-package" && !problem.isReferenceFault)
      return notRun(problem.explanation);
    throw ungradableError(taskId, problem?.explanation ?? error.message);
  }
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
