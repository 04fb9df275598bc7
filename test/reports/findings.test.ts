import { describe, expect, it } from "vitest";
import { findWeaknesses } from "../../reports/findings/findings.js";
import { renderFindings } from "../../reports/findings/render.js";
import { hasAllConcepts, pairsOf } from "../../stats/terms.js";
import { plainTruth, syntheticRun } from "../support/synthetic.js";

const NAMES = ["a", "b", "c", "d\u001b[2J"];

/** Twenty challenges at each concept and pair, of which three fail, or `failures` at a + d. */
function flatRun({ failures = 19, phase3 = "", difficulty = "easy", names = NAMES } = {}) {
  const sets = [...names.map((name) => [name]), ...pairsOf(names)];
  const nodes = sets.map((concepts, i) => ({
    id: `n${i}`,
    concepts,
    difficulty: difficulty || null,
  }));
  const evaluations = nodes
    .flatMap((node) => {
      const weak = hasAllConcepts(node, [NAMES[0], NAMES[3]]);
      const failed = weak ? failures : 3;
      return [
        ...[..."p".repeat(20 - failed), ..."f".repeat(failed), "v"].map((mark) => ({
          node,
          mark,
          phase: 1,
        })),
        ...[...(weak ? phase3 : "")].map((mark) => ({ node, mark, phase: 3 })),
      ];
    })
    .map(({ node, mark, phase }, i) => ({
      number: i + 1,
      node: node.id,
      phase,
      challenge: `${i}`,
      title: `Challenge ${i}`,
      verdict: { p: "passed", f: "failed", v: "void" }[mark],
    }));
  const protocol = { flat: true, concepts: names, challenges: "bank x" };
  return {
    dir: "my runs/x",
    manifest: { protocol },
    tree: { nodes, evaluations, phases: [] },
  } as never;
}

describe("a finding", () => {
  it("has the rate there, its interval, the expected rate and a failing example", () => {
    const all = findWeaknesses([flatRun()]);
    expect(all.findings).toMatchObject([
      {
        concepts: [NAMES[0], NAMES[3]],
        passed: 1,
        scored: 20,
        successRate: 0.05,
        interval: [0.0089, 0.2361],
        kind: "systematic",
      },
    ]);
    expect(all.findings[0].expectedRate).toBeGreaterThan(0.7);
    const text = renderFindings(all);
    expect(text.replaceAll("\n", " ")).toMatch(
      /Weak where a meets d\\u001b\[2J: it passed 1 of 20 there, or 5% \(95% interval 1% to 24%\), against \d\d% expected.*Systematic/,
    );
    expect(text).toContain("faultline inspect 'my runs/x' --evaluation 128\n");
  });

  it("is systematic or incidental by phase 3, where that posed five", () => {
    const kind = (failures: number, phase3: string) =>
      findWeaknesses([flatRun({ failures, phase3 })]).findings[0].kind;
    expect([kind(20, "fffpp"), kind(15, "ffffp"), kind(20, "fp")]).toEqual([
      "incidental",
      "systematic",
      "systematic",
    ]);
  });

  it("needs no difficulties", () => {
    expect(findWeaknesses([flatRun({ difficulty: "" })]).findings).toHaveLength(1);
  });

  it("gains no certainty from meeting the same challenges again", () => {
    const run = flatRun({ failures: 10 });
    const [once, thrice] = [findWeaknesses([run]), findWeaknesses([run, run, run])];
    expect([once.findings, thrice.findings]).toEqual([[], []]);
    expect(thrice.leads).toEqual(once.leads);
    expect(renderFindings(once).replaceAll("\n", " ")).toMatch(/Suspected, but not shown: a \+ d/);
  });
});

describe("with no finding", () => {
  it("ample evidence says that none stands out", () => {
    expect(renderFindings(findWeaknesses([flatRun({ failures: 3 })]))).toBe(
      "Findings\nNo concept or pair does clearly worse than its levels predict, in 200 outcomes.",
    );
  });

  it("little evidence is said plainly", async () => {
    const all = findWeaknesses([await syntheticRun(plainTruth(0, 0), 0, { budget: 12 })]);
    expect(renderFindings(all).replaceAll("\n", " ")).toMatch(
      /cannot show or rule out.* of 45 pairs.*--search guided/,
    );
  });

  it("a run without concept labels says so", () => {
    expect(renderFindings(findWeaknesses([flatRun({ names: [] })]))).toMatch(/concept\slabels/);
  });
});
