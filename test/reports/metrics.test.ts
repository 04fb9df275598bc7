import { describe, expect, it } from "vitest";
import { ANALYSTS } from "../../tasks/coding/analysts.js";
import { ERROR_KINDS } from "../../reports/export/prismbench/metrics.js";
import { LABEL_FAMILIES } from "../../reports/metrics/diagnostic.js";
import { computeMetrics } from "../../reports/metrics/measure.js";
import { formatMetricValue } from "../../reports/metrics/tables.js";
import { tInterval } from "../../stats/intervals.js";
import { syntheticRun } from "../support/synthetic.js";

const node = (
  id: string,
  concepts: string,
  difficulty: string,
  phase: number,
  depth: number,
  parents: string[] = [],
) => ({
  id,
  concepts: [...concepts],
  difficulty,
  phase,
  depth,
  parents,
  byPhase: {},
});
const outcome = (at: string, phase: number, verdict: string, attempts: number, more = {}) => ({
  node: at,
  phase,
  verdict,
  attempts,
  fixerRan: attempts === 4,
  ...more,
});

/**     a   b   c
 *       \ /
 *       ab ── ab, hard ── its variation */
const NODES = [
  node("a", "a", "very easy", 1, 0),
  node("b", "b", "very easy", 1, 0),
  node("c", "c", "very easy", 1, 0),
  node("ab", "ab", "easy", 1, 1, ["a", "b"]),
  node("hard", "ab", "hard", 2, 2, ["ab"]),
  node("probe", "ab", "hard", 3, 3, ["hard"]),
];
const OUTCOMES = [
  outcome("a", 1, "passed", 1, { metrics: { testsWritten: 10, testsDisputed: 1 } }),
  outcome("b", 1, "passed", 4, { labels: { algorithms: ["greedy"] } }),
  outcome("ab", 1, "failed", 4, {
    reason: "wrong-answer",
    metrics: { testsWritten: 6, testsDisputed: 3 },
  }),
  outcome("ab", 1, "passed", 2, { valueChange: 0.6, labels: { algorithms: ["greedy"] } }),
  outcome("ab", 2, "void", 0, { reason: "broken-suite" }),
  outcome("ab", 2, "passed", 1, { valueChange: -0.2 }),
  outcome("hard", 2, "failed", 4, { reason: "exception", labels: { exceptions: ["KeyError"] } }),
  outcome("hard", 2, "error", 0),
  outcome("probe", 3, "failed", 4, {
    reason: "wrong-answer",
    labels: {
      algorithms: ["greedy"],
      data_structures: ["heap"],
      edge_cases: ["empty"],
      error_categories: ["off_by_one"],
    },
  }),
];
const run = (evaluations = OUTCOMES, settings = {}, nodes = NODES) =>
  ({
    dir: "x",
    manifest: { protocol: { concepts: [..."abc"] }, settings },
    tree: { nodes, evaluations },
  }) as never;

const metrics = computeMetrics([run()]);
const values = ({ cells }) =>
  Object.fromEntries(cells.map(({ at, value }) => [at.join("/"), value]));
const counted = ({ cells }) =>
  Object.fromEntries(cells.map(({ at, value, count }) => [at.join("/"), [value, count]]));
const filled = (metric) => counted({ cells: metric.cells.filter(({ count }) => count > 0) });

describe("on a small tree", () => {
  const { structural, mastery, performance, diagnostic, general } = metrics.all;

  it("nodes are counted by concept, difficulty, depth and phase", () => {
    expect(values(structural.nodesByConcept)).toEqual({ a: 4, b: 4, c: 1 });
    expect(values(structural.nodesByDifficulty)).toEqual({
      "very easy": 3,
      easy: 1,
      medium: 0,
      hard: 2,
      "very hard": 0,
    });
    expect(values(structural.nodesByDepth)).toEqual({ 0: 3, 1: 1, 2: 1, 3: 1 });
    expect(filled(structural.growth)).toEqual({
      "0/1": [3, 3],
      "1/1": [1, 1],
      "2/2": [1, 1],
      "3/3": [1, 1],
    });
  });

  it("branching is children over all nodes, and convergence the mean change per re-evaluation", () => {
    // Two of the three roots have one child, of six nodes.
    expect(values(structural.branching)).toEqual({ 0: 0.1111, 1: 0.1667, 2: 0.1667, 3: 0 });
    expect(counted(structural.convergence)).toEqual({ "": [0.4, 2] });
  });

  it("success counts passed and failed alone, and an empty cell is null", () => {
    expect(counted(mastery.success)).toEqual({ "": [0.5714, 7] });
    expect(counted(mastery.successByConcept)).toEqual({ a: [0.5, 6], b: [0.5, 6], c: [null, 0] });
    expect(values(mastery.successByDifficulty)).toEqual({
      "very easy": 1,
      easy: 0.6667,
      medium: null,
      hard: 0,
      "very hard": null,
    });
    expect(counted(mastery.successByConceptAndDifficulty)).toMatchObject({
      "a/very easy": [1, 1],
      "a/easy": [0.6667, 3],
      "b/hard": [0, 2],
      "b/medium": [null, 0],
    });
    expect(counted(mastery.successByPair)).toEqual({
      "a + b": [0.4, 5],
      "a + c": [null, 0],
      "b + c": [null, 0],
    });
  });

  it("attempts are averaged", () => {
    expect(values(mastery.attempts)).toEqual({ "": 2.8571 });
    expect(values(mastery.attemptsByConcept)).toEqual({ a: 2.6667, b: 3.1667, c: null });
    expect(values(mastery.attemptsByDifficulty)).toMatchObject({
      "very easy": 2.5,
      easy: 2.3333,
      hard: 4,
    });
  });

  it("the fixer was needed four times in seven, and solved one", () => {
    expect([counted(performance.fixerRate), counted(performance.fixerSuccess)]).toEqual([
      { "": [0.5714, 7] },
      { "": [0.25, 4] },
    ]);
  });

  it("the fixer's interventions and successes are split by concept and by difficulty", () => {
    // It ran at b (passed), and at ab, hard and probe (all failed). So it ran on 3 of a's 6 scored
    // outcomes and solved 0, and on 4 of b's 6 and solved 1.
    expect(counted(performance.fixerRateByConcept)).toEqual({
      a: [0.5, 6],
      b: [0.6667, 6],
      c: [null, 0],
    });
    expect(counted(performance.fixerSuccessByConcept)).toEqual({
      a: [0, 3],
      b: [0.25, 4],
      c: [null, 0],
    });
    expect(values(performance.interventionsByConcept)).toEqual({ a: 3, b: 4, c: 0 });
    // Very easy: it ran on 1 of 2 and solved 1. Easy: 1 of 3, and 0. Hard: 2 of 2, and 0.
    const byLevel = (metric) => Object.values(values(metric));
    expect(byLevel(performance.fixerRateByDifficulty)).toEqual([0.5, 0.3333, null, 1, null]);
    expect(byLevel(performance.fixerSuccessByDifficulty)).toEqual([1, 0, null, 0, null]);
    expect(byLevel(performance.interventionsByDifficulty)).toEqual([1, 1, 0, 2, 0]);
  });

  it("a node's success rate in phases 1 and 2 is weighted by its visits", () => {
    const visits = { a: [5, 8], b: [2, 2], ab: [2, 6], hard: [0, 2] };
    const nodes = NODES.map((each) => {
      const [first = 0, second = 0] = visits[each.id] ?? [];
      return { ...each, byPhase: { 1: { visits: first }, 2: { visits: second } } };
    });
    // Node ab passed 2 of 3. For a: (1·8 + ⅔·6) / (8 + 6) = 12/14. For b: (1·2 + ⅔·6) / (2 + 6).
    // The probe is of phase 3, so the hard band has one outcome.
    expect(filled(computeMetrics([run(OUTCOMES, {}, nodes)]).all.mastery.successByVisits)).toEqual({
      "a/easy": [0.8571, 4],
      "a/hard": [0, 1],
      "b/easy": [0.75, 4],
      "b/hard": [0, 1],
    });
  });

  it("the capability table marks the fullest band, mastery and what is beyond reach", () => {
    const marks = ({ cells }) => cells.slice(0, 3).map((cell) => [cell.value, cell.marks]);
    expect(marks(performance.capability)).toEqual([
      [0.25, ["most nodes"]],
      [null, []],
      [1, ["beyond reach"]],
    ]);
    expect(marks(metrics[2]!.performance.capability)).toEqual([
      [0, ["mastered"]],
      [null, []],
      [1, ["most nodes", "beyond reach"]],
    ]);
  });

  it("labels are counted by concept", () => {
    expect(values(diagnostic.patternsByConcept)).toEqual({
      "a/greedy": 2,
      "b/greedy": 3,
      "a/heap": 1,
      "b/heap": 1,
    });
    expect(counted(diagnostic.patternSuccess)).toEqual({ greedy: [0.6667, 3], heap: [0, 1] });
    expect(values(diagnostic.testIssuesByConcept)).toEqual({
      "a/edge_cases/empty": 1,
      "b/edge_cases/empty": 1,
    });
    expect(values(diagnostic.errorsByConcept)).toMatchObject({
      "a/wrong-answer": 2,
      "a/exception": 1,
      "a/KeyError": 1,
      "a/off_by_one": 1,
    });
  });

  it("our own rates leave out what they should", () => {
    expect(
      [
        general.firstAttempt,
        general.testAccuracy,
        general.voidRate,
        general.voidReasons,
        general.own,
      ].map(counted),
    ).toEqual([
      { "": [0.2857, 7] },
      { "": [0.75, 2] },
      { "": [0.125, 8] },
      { "broken-suite": [1, 1] },
      { testsWritten: [8, 2], testsDisputed: [2, 2] },
    ]);
  });

  it("a phase has its own outcomes, and the nodes that it made", () => {
    expect([1, 2, 3].map((phase) => counted(metrics[phase].mastery.success)[""])).toEqual([
      [0.75, 4],
      [0.5, 2],
      [0, 1],
    ]);
    expect(values(metrics[2]!.structural.nodesByConcept)).toEqual({ a: 1, b: 1, c: 0 });
  });
});

describe("under the paper's preset", () => {
  const PAPER = { preset: "paper" };
  const paper = computeMetrics([run(OUTCOMES, PAPER)]);
  const { diagnostic } = paper.all;

  it("a label's count is divided by the number of all such labels in the run", () => {
    // The run has four patterns: greedy at b, ab and probe, and heap at probe. Two greedy passed.
    expect(counted(diagnostic.patternsByConcept)).toEqual({
      "a/greedy": [2 / 4, 2],
      "b/greedy": [3 / 4, 3],
      "a/heap": [1 / 4, 1],
      "b/heap": [1 / 4, 1],
    });
    expect(values(diagnostic.patternSuccess)).toEqual({ greedy: 2 / 4, heap: 0 });
    // Phase 3 has one greedy, of the same four.
    expect(values(paper[3]!.diagnostic.patternsByConcept)["b/greedy"]).toBe(1 / 4);
    // It has two errors, KeyError and off_by_one, each at a state with a and b. A reason is none.
    expect(values(diagnostic.errorsByConcept)).toEqual({
      "a/KeyError": 1 / 2,
      "b/KeyError": 1 / 2,
      "a/off_by_one": 1 / 2,
      "b/off_by_one": 1 / 2,
    });
  });

  it("one label in two families is two issues in the tests", () => {
    const labels = { edge_cases: ["empty", "zero"], missing_scenarios: ["empty"] };
    const more = run([...OUTCOMES, outcome("c", 3, "passed", 1, { labels })], PAPER);
    // These three, and the probe's one.
    expect(values(computeMetrics([more]).all.diagnostic.testIssuesByConcept)).toEqual({
      "a/edge_cases/empty": 1 / 4,
      "b/edge_cases/empty": 1 / 4,
      "c/edge_cases/empty": 1 / 4,
      "c/edge_cases/zero": 1 / 4,
      "c/missing_scenarios/empty": 1 / 4,
    });
  });

  it("a run that lacks a label has a share of 0, unless it has no such labels at all", () => {
    // The first run has 1/4 for heap. The second has only a greedy, and the third no pattern.
    const runs = [9, 2, 1].map((count) => run(OUTCOMES.slice(0, count), PAPER));
    expect(values(computeMetrics(runs).all.diagnostic.patternsByConcept)).toMatchObject({
      "b/heap": (1 / 4 + 0) / 2,
      "b/greedy": (3 / 4 + 1) / 2,
    });
  });

  it("runs pooled with one that lacks the preset keep their counts", () => {
    const { patternsByConcept } = computeMetrics([run(OUTCOMES, PAPER), run()]).all.diagnostic;
    expect(values(patternsByConcept)["b/greedy"]).toBe(3);
  });
});

describe("across runs", () => {
  const { mastery, diagnostic } = computeMetrics([
    run(),
    run(OUTCOMES.slice(0, 2)),
    run(OUTCOMES.slice(0, 4)),
  ]).all;

  it("a figure is the mean of the runs, with a t interval", () => {
    // 4/7, 1 and 3/4 have a mean of 0.7738 and a standard error of 0.1243; t is 4.303.
    expect(mastery.success.cells).toEqual([
      { at: [], value: 0.7738, count: 13, interval: [0.239, 1.3086] },
    ]);
    expect(formatMetricValue(mastery.success.cells[0], "rate")).toBe("77% ±53 (13)");
  });

  it("a run with no outcome in a cell is left out of a rate, and is a zero in a count", () => {
    expect(mastery.successByDifficulty.cells[3]).toEqual({ at: ["hard"], value: 0, count: 2 });
    expect(values(diagnostic.patternsByConcept)["a/heap"]).toBe(0.3333);
  });

  it.each([
    [2, 12.706],
    [3, 4.303],
    [4, 3.182],
    [11, 2.228],
    [30, 2.045],
    [1000, 1.962],
  ])("t for %i runs is %f", (n, t) => {
    // One value of n among zeros has a mean of 1 and a standard error of 1.
    expect(tInterval([n, ...Array(n - 1).fill(0)])[1] - 1).toBeCloseTo(t, 3);
  });
});

it("the search records how far each re-evaluation moved its node", async () => {
  const { tree } = await syntheticRun(() => 1, 0, { search: "uniform", budget: 30 }, ["a"]);
  const { id, byPhase } = tree.nodes[0];
  const [first, ...again] = tree.evaluations.filter(({ node }) => node === id);
  // A very easy pass at attempt n has a reward of (21 − n)/40, of which the value takes 0.9.
  const moved = again.reduce((total, { valueChange }) => total + valueChange!, 0);
  expect(first.valueChange).toBeUndefined();
  expect(again.length).toBeGreaterThan(1);
  expect((0.9 * (21 - first.attempts)) / 40 + moved).toBeCloseTo(byPhase[1]!.value, 9);
});

it("every family of the analysts' labels is counted somewhere", () => {
  expect(Object.values(LABEL_FAMILIES).flat()).toEqual(
    expect.arrayContaining(ANALYSTS.flatMap(({ families }) => Object.keys(families))),
  );
});

it("the site's kinds of error cover each of the analyst's labels once", () => {
  const labels = ANALYSTS.flatMap(({ families }) => families.error_categories ?? []);
  expect(Object.values(ERROR_KINDS).flat().sort()).toEqual(labels.toSorted());
});
