/** The tests of a challenge that are not a Python suite, and how its publisher runs them. */

import { z } from "zod";

export const ioCaseSchema = z.object({ input: z.string(), output: z.string() });
/** For a function, `input` has one JSON argument on each line, and `output` is JSON. */
export type IoCase = z.infer<typeof ioCaseSchema>;

const hiddenCasesSchema = z.union([
  z.array(ioCaseSchema),
  /** As LiveCodeBench packs them. */
  z.object({ packed: z.string() }),
  /** The place and the digest of the challenge's line in its `sourceFile`, which has them. */
  z.object({ offset: z.int(), length: z.int(), digest: z.string() }),
]);

/** A program that is run as `checker input output answer`, and exits with 0 to accept the output. */
export const checkerSchema = z.object({
  source: z.string(),
  language: z.string().optional(),
  /** Files that a checker in C++ may include, by name. */
  includes: z.record(z.string(), z.string()).optional(),
});
export type Checker = z.infer<typeof checkerSchema>;

export const harnessSchema = z.discriminatedUnion("kind", [
  /** Inputs, each with its expected output. */
  z.object({
    kind: z.literal("io"),
    comparison: z.enum(["tokens", "apps", "codecontests", "livecodebench", "lines"]),
    tolerance: z.number().optional(),
    checker: checkerSchema.optional(),
    visible: z.array(ioCaseSchema),
    hidden: hiddenCasesSchema,
    /** Set during a run that divides the cases anew: how many of them, in order, are in each part. */
    split: z.object({ public: z.int().positive(), private: z.int().nonnegative() }).optional(),
    /** The limits for each case, and for all of a Python program's cases together. */
    seconds: z.number().optional(),
    totalSeconds: z.number().optional(),
    memoryMiB: z.number().optional(),
  }),
  /** Inputs whose expected values come from the reference. `base` and `plus` are JSON. */
  z.object({
    kind: z.literal("evalplus"),
    base: z.string(),
    plus: z.string(),
    atol: z.number(),
    /** The names, in the harness's script, of the way to convert arguments and to compare results. */
    conversion: z.string().optional(),
    oracle: z.string().optional(),
  }),
  /** A `unittest` class that shares one module with the program. */
  z.object({ kind: z.literal("unittest"), tests: z.string(), seconds: z.number() }),
  /** Code in the challenge's language, which follows the program in one file and must run to its end. */
  z.object({
    kind: z.literal("script"),
    tests: z.string(),
    seconds: z.number(),
    /** Any output is a failure. */
    mustBeSilent: z.boolean().optional(),
    cpp: z
      .object({
        standard: z.int(),
        header: z.string().optional(),
        libraries: z.array(z.string()).optional(),
      })
      .optional(),
  }),
]);
export type Harness = z.infer<typeof harnessSchema>;
export type HarnessOf<Kind extends Harness["kind"]> = Extract<Harness, { kind: Kind }>;
