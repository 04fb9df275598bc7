import { expect, it } from "vitest";
import type { HarnessOf, IoCase } from "../../challenges/harness.js";
import { OUTPUT_COMPARISONS } from "../../challenges/published-comparisons.js";
import { readPsb2Case } from "../../datasets/banks/psb2-case.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { tempFolder } from "../support/files.js";
import { psb2Folder } from "../support/psb2.js";

it("validates on the edge cases and then random ones, and tests on 2,000 others", async () => {
  const [challenge] = await readBank(psb2Folder());
  const { visible, hidden } = challenge.harness as HarnessOf<"io"> & { hidden: IoCase[] };
  const inputs = [...visible, ...hidden].map(({ input }) => Number(input));
  expect([challenge.examples.length, visible.length, hidden.length]).toEqual([5, 50, 2000]);
  expect([inputs.slice(0, 3), new Set(inputs).size]).toEqual([[0, 1, 2], 2050]);
  // The draw covers the whole file, and is the same each time.
  expect(Math.max(...inputs.slice(0, 50))).toBeGreaterThan(2500);
  expect(await readBank(psb2Folder())).toEqual([challenge]);
});

it("writes values as Python prints them, and a list after its length", () => {
  const line = `{"input1": [1.0, 2.5E-5, 1.0E7, 1e16, 0.25], "input2": "", "output1": [], "output2": true, "output3": 12345678901234567890}`;
  expect(readPsb2Case(line, "file", 1)).toEqual({
    input: "5\n1.0 2.5e-05 10000000.0 1e+16 0.25\n\n",
    output: "0\n\nTrue\n12345678901234567890\n",
  });
});

it("compares lines as text", () => {
  const printed = ["1\n2.0", "1 \n2.0\n\n", "1 2.0", "1\n2", " 1\n2.0"];
  expect(printed.filter((each) => OUTPUT_COMPARISONS.lines("1\n2.0\n", each))).toEqual(
    printed.slice(0, 2),
  );
});

it.each([
  [{ "tasks.txt": "other\nIts description." }, "does not describe halves"],
  [
    { "datasets/halves/halves-edge.json": "<Error>Denied</Error>" },
    "line 1: this is not valid JSON",
  ],
  [{ "datasets/halves/halves-edge.json": '\n{"input1": 1}' }, "line 2: a case of PSB2 needs"],
  [{ "datasets/halves/halves-random.json": "" }, "holds 0 cases, and 2047 are needed"],
])("refuses %j", async (changes, message) => {
  await expect(readBank(psb2Folder(changes))).rejects.toThrow(message);
});

it("names a file that is missing", async () => {
  const edge = { "gcd/gcd-edge.json": "" };
  await expect(readBank(tempFolder(edge))).rejects.toThrow("tasks.txt is missing");
  await expect(readBank(tempFolder({ ...edge, "tasks.txt": "gcd\nFind it." }))).rejects.toThrow(
    "gcd-random.json is missing",
  );
});
