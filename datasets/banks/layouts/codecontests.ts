import { z } from "zod";
import { ioCaseSchema } from "../../../challenges/harness.js";
import { STDIO_ENTRY_POINT } from "../../../languages/language.js";
import { zip } from "../../../support/collections.js";
import { idField, readField, textField } from "../../files/row.js";
import { difficultyOfRating, jsonField, readNameList } from "../fields.js";
import { ioExamples, NO_TESTS } from "../io-cases.js";
import type { Layout } from "../layout.js";

const [DEFAULT_SECONDS, DEFAULT_MEMORY_BYTES] = [10, 2 ** 28];
/** The data set's own scale. Its higher values are a problem's letter in its contest. */
const LEVELS = [null, "easy", "medium", "hard", "very hard", "very hard"] as const;

const numberField = z.coerce.number("It must be a number.");
/** A list of tests, or the parallel lists that Parquet files have. */
const testsField = jsonField(
  z.union(
    [
      z.array(ioCaseSchema),
      z
        .object({ input: z.array(z.string()), output: z.array(z.string()) })
        .refine(({ input, output }) => input.length === output.length)
        .transform((lists) =>
          zip(lists.input, lists.output).map(([input, output]) => ({ input, output })),
        ),
    ],
    'It must be a list of {"input", "output"}, or those two lists.',
  ),
).default([]);
const timeField = jsonField(
  z.object({ seconds: numberField.default(0), nanos: numberField.default(0) }),
);

export const codeContests: Layout = {
  name: "CodeContests",
  required: ["name", "description", "public_tests"],
  matches: (has) => has("public_tests") || has("generated_tests"),
  mayBeLarge: true,
  read(row) {
    const id = readField(row, "name", idField);
    const shown = readField(row, "public_tests", testsField);
    const cases = [
      shown,
      ...["private_tests", "generated_tests"].map((name) => readField(row, name, testsField)),
    ].flat();
    const { seconds = 0, nanos = 0 } = readField(row, "time_limit", timeField.optional()) ?? {};
    const rating = readField(row, "cf_rating", numberField.optional());
    const level = readField(row, "difficulty", numberField.catch(0));
    const usesFiles = ["input_file", "output_file"].some((name) =>
      readField(row, name, textField.optional()),
    );
    const unsupported = {
      reason: "unsupported",
      explanation: "Its programs use named files in place of standard input and output.",
    };
    return {
      id,
      title: id,
      statement: readField(row, "description", textField).trim(),
      entryPoint: STDIO_ENTRY_POINT,
      stdio: true,
      examples: ioExamples(shown),
      concepts: readNameList(row, "concepts" in row.fields ? "concepts" : "cf_tags"),
      difficulty: rating ? difficultyOfRating(rating) : (LEVELS[level] ?? null),
      ...(rating ? { rating } : {}),
      harness: {
        kind: "io",
        comparison: "codecontests",
        visible: cases.slice(0, shown.length || 1),
        hidden: cases.slice(shown.length || 1),
        seconds: seconds + nanos / 1e9 || DEFAULT_SECONDS,
        memoryMiB:
          (readField(row, "memory_limit_bytes", numberField.default(0)) || DEFAULT_MEMORY_BYTES) /
          2 ** 20,
      },
      excluded: usesFiles ? unsupported : cases.length === 0 ? NO_TESTS : undefined,
    };
  },
};
