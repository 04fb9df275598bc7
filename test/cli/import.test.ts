import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { dataFile } from "../support/data.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { tempDir, tempFile } from "../support/files.js";
import { describeWithData } from "../support/needs.js";

describeWithData("the published Llama tree", () => {
  it("imports whole, and can be inspected", async () => {
    const out = join(tempDir(), "llama");
    const imported = await faultlineJson([
      "import",
      dataFile("prismbench/llama-3.1-70b-tree.json"),
      "--out",
      out,
    ]);
    expect(imported).toMatchObject({ model: "llama-3.1-70b", nodes: 153, challenges: 132 });

    const { nodes } = await faultlineJson(["inspect", out]);
    const evaluations = nodes.flatMap((node) => node.evaluations);
    expect([
      nodes.length,
      evaluations.length,
      nodes.flatMap(({ parents }) => parents).length,
    ]).toEqual([153, 132, 192]);
    expect(nodes.filter((node) => node.evaluations.length === 0)).toHaveLength(26);
    const count = (kind: string) =>
      evaluations.filter(
        ({ verdict, recordedVerdict = "" }) => `${verdict} ${recordedVerdict}`.trim() === kind,
      ).length;
    expect(["passed", "failed", "void passed", "void failed"].map(count)).toEqual([31, 43, 9, 49]);
    const voided = nodes.find((each) => each.evaluations[0]?.recordedVerdict === "passed");
    expect((await faultline(["inspect", out, "--node", voided.id])).stdout).toMatch(
      /Verdict: void.*\nRecorded verdict: passed\n +No tests were recorded/,
    );

    const { stdout } = await faultline(["inspect", out]);
    for (const { id } of nodes) expect(stdout).toContain(`│ ${id.slice(0, 8)} │`);
    expect((await faultline(["inspect", out, "--node", "e2175bb5"])).stdout).toMatch(
      /Verdict: failed \(wrong-answer\) after 3 attempts[^]*def solution/,
    );
  });
});

const node = (id: string, parents: string[]) => ({
  id,
  parents,
  concepts: ["loops"],
  difficulty: "easy",
  phase: 1,
  depth: 0,
  visits: 0,
  value: 0,
  run_results: [],
});

it.each([
  [{ rows: [] }, /not a PrismBench tree \(nodes/],
  [{ nodes: [node("a", ["b"])] }, /"b" is not among the nodes/],
  [{ nodes: [node("a", ["b"]), node("b", ["a"])] }, /cycle/],
])("refuses %j", async (content, message) => {
  const out = join(tempDir(), "run");
  expect(
    await faultline(["import", tempFile("t.json", JSON.stringify(content)), "--out", out]),
  ).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(out)).toBe(false);
});
