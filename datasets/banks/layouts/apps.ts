import { z } from "zod";
import type { IoCase } from "../../../challenges/harness.js";
import { STDIO_ENTRY_POINT } from "../../../languages/language.js";
import { zip } from "../../../support/collections.js";
import { toJsonText } from "../../files/parse-document.js";
import { idField, readField, textField } from "../../files/row.js";
import { jsonField, readPublishedLabels } from "../fields.js";
import {
  IGNORE_EXIT_CODE,
  ioExamples,
  NO_TESTS,
  starterSignature,
  withStarterCode,
} from "../io-cases.js";
import type { Layout } from "../layout.js";

const LEVELS = { introductory: "easy", interview: "medium", competition: "hard" } as const;
export const APPS_HARNESS = {
  kind: "io",
  comparison: "apps",
  seconds: 4,
  totalSeconds: 10,
} as const;

/** The names that the published harness gives every program. It also imports numpy, where it can. */
export const APPS_PRELUDE = `${IGNORE_EXIT_CODE}import collections, fractions, heapq, itertools, math, random, time
from collections import ChainMap, Counter, OrderedDict, defaultdict, deque
from functools import lru_cache
from heapq import *
from itertools import accumulate, combinations, permutations, product
from math import ceil, cos, exp, fabs, floor, gcd, log, log2, sin, sqrt, tan
from typing import List, Tuple
try:
    import numpy as np
except ImportError:
    pass
`;

const testsSchema = z
  .object({
    inputs: z.array(z.unknown()),
    outputs: z.array(z.unknown()),
    fn_name: z.string().nullish(),
  })
  .refine(
    ({ inputs, outputs }) => inputs.length === outputs.length,
    "It must have an output for each input.",
  );

export const apps: Layout = {
  name: "APPS",
  required: ["problem_id", "question", "input_output"],
  matches: (has) => has("question") && !has("task_id") && (has("input_output") || has("solutions")),
  mayBeLarge: true,
  read(row) {
    const id = readField(row, "id", idField.optional()) ?? readField(row, "problem_id", idField);
    const statement = readField(row, "question", textField);
    const starter = readField(row, "starter_code", textField.optional());
    const {
      inputs = [],
      outputs = [],
      fn_name: name,
    } = readField(row, "input_output", jsonField(testsSchema).optional()) ?? {};
    const cases = zip(inputs, outputs).map(([input, output]) =>
      name
        ? { input: [input].flat().map(toJsonText).join("\n"), output: toJsonText(output) }
        : { input: [input].flat().join("\n"), output: [output].flat().join("\n") },
    );
    // APPS does not mark its public tests, so they are the first and those that the statement shows.
    const isShown = ({ input }: IoCase, i: number): boolean =>
      i === 0 || (i < 5 && input.length > 2 && statement.includes(input.trim()));
    const visible = cases.filter(isShown);
    return {
      id,
      title: id,
      statement: withStarterCode(statement, starter),
      ...(name
        ? {
            entryPoint: name,
            className: starter?.includes("class Solution") ? "Solution" : undefined,
            signature: starterSignature(starter, name),
          }
        : { entryPoint: STDIO_ENTRY_POINT, stdio: true }),
      examples: name
        ? []
        : ioExamples(visible.filter(({ input }) => statement.includes(input.trim()))),
      ...readPublishedLabels(row, [name ? "functions" : "programs"], LEVELS),
      prelude: APPS_PRELUDE,
      harness: {
        ...APPS_HARNESS,
        visible,
        hidden: cases.filter((each, i) => !isShown(each, i)),
      },
      excluded: cases.length === 0 ? NO_TESTS : undefined,
    };
  },
};
