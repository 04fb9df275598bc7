import { constants } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { printJson } from "../../cli/output.js";
import { safeJsonChunks, toSafeJson } from "../../reports/safe-text.js";
import { faultlineJson } from "../support/faultline.js";
import { tempDir } from "../support/files.js";
import { thoroughIt } from "../support/needs.js";

it("JSON in pieces is the same text", () => {
  fc.assert(
    fc.property(fc.jsonValue(), (value) => {
      const document = { value, absent: undefined, list: [undefined, {}, [], "\u202e"] };
      expect([...safeJsonChunks(document)].join("")).toBe(toSafeJson(document));
    }),
  );
});

thoroughIt("a document longer than the longest string is printed", () => {
  const prompt = "x".repeat(2 ** 24);
  let printed = 0;
  const write = vi.spyOn(process.stdout, "write").mockImplementation((text) => {
    printed += text.length;
    write.mockClear();
    return true;
  });
  try {
    printJson({ calls: Array(33).fill({ prompt }) });
  } finally {
    write.mockRestore();
  }
  expect(printed).toBeGreaterThan(constants.MAX_STRING_LENGTH);
});

it("every result of the site's export has an attempt, also where no program was written", async () => {
  const cwd = tempDir();
  await faultlineJson("run --task exploration --budget 3 --out r".split(" "), { cwd });
  await faultlineJson("export r --format prismbench --out site".split(" "), { cwd });
  const tree = readFileSync(join(cwd, "site/models/sim_average/trees/tree_1.json"), "utf8");
  const results = JSON.parse(tree).nodes.flatMap(({ run_results }) => run_results);
  expect(results.map(({ data_trail }) => data_trail.length)).toEqual([1, 1]);
});
