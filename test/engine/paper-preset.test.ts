/** PrismBench under `--preset paper`. Each expected value is worked out from the paper's equations. */

import { expect, it } from "vitest";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { makeState } from "../../concepts/state.js";
import { mctsSearch } from "../../engine/search/mcts.js";
import { runSearch } from "../../engine/search/run-search.js";
import { selectNode } from "../../engine/search/selection.js";
import { TREE_RULES } from "../../engine/search/tree-rules.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { evaluate, readRun, type RunOptions } from "../../index.js";
import { randomStream } from "../../support/random.js";
import { StateGraph } from "../../trees/state-graph.js";
import { faultlineJson } from "../support/faultline.js";
import { journalOf, tempDir, tempFile } from "../support/files.js";

const FIRST_TRY = {
  verdict: "passed",
  passedShare: 1,
  erroredShare: 0,
  attempts: 1,
  attemptsAllowed: 4,
  fixerRan: false,
} as const;
const THIRD_TRY = { ...FIRST_TRY, attempts: 3 };
/** Half of the tests pass and half fail, after four attempts and the fixer. */
const UNSOLVED = {
  ...FIRST_TRY,
  verdict: "failed",
  passedShare: 0.5,
  attempts: 4,
  fixerRan: true,
} as const;

async function search(
  resultAt: (state, number: number) => object,
  config = {},
  concepts = ["loops"],
) {
  const settings = parseSettings({ preset: "paper", ...config });
  const running = runSearch({
    search: mctsSearch,
    concepts,
    settings,
    budget: settings.budget ?? 250,
    lookahead: settings.lookahead!,
    seed: 0,
    evaluate: async ({ assignment, number }) => ({
      ...FIRST_TRY,
      ...resultAt(assignment, number),
      challenge: "",
      title: "",
    }),
  });
  await running.finished;
  return running.snapshot();
}

it("gives the values, selections and stops of Eqs. 2, 3, 5, 8, 9, 13, 14 and 18", async () => {
  const script = { "very easy": FIRST_TRY, easy: THIRD_TRY, medium: UNSOLVED };
  const { nodes, evaluations, phases } = await search(
    ({ difficulty }) => script[difficulty] ?? FIRST_TRY,
  );
  const selected = (phase: number) =>
    evaluations.flatMap((each) => (each.phase === phase ? each.node : [])).join(" ");
  const values = (phase: 1 | 2) =>
    nodes.slice(0, 3).map(({ byPhase }) => Number(byPhase[phase]!.value.toFixed(5)));

  // R₁ is 20/40 = 0.5 at n1 (very easy), (30 − 2)/40 = 0.7 at n2 (easy), and 0 at n3 (medium).
  // 1. n1 gets 0.9 × 0.5 = 0.45 ≥ 0.4, and is expanded.
  // 2. n2 gets 0.63, and is expanded. n1 gains 0.9 × 0.7, to 1.08.
  // 3. n3 stays at 0. As all its children do badly, n2 is revisited five times.
  // 4–8. n2 goes to 0.7 − 0.07 × 0.1⁵, and each time n1 gains 0.63, to 4.23.
  // 9–13. Five rewards of 0 at n3 move nothing, so the phase has converged.
  expect(selected(1)).toBe("n1 n2 n3 n2 n2 n2 n2 n2 n3 n3 n3 n3 n3");
  expect(values(1)).toEqual([4.23, 0.7, 0]);
  expect(nodes[0].byPhase[1]).toMatchObject({ visits: 13, total: nodes[0].byPhase[1]!.value });
  expect(phases[0].stop).toBe("converged");

  // R₂ at n3 is 0.5 × 0.5 + 0.1 × 3 + 0.2 = 0.75, at n2 it is 0.1 × 2 = 0.2, and at n1 it is 0.
  // Rescored, n3 has about 0.75 ≥ 0.6, so its next evaluation expands it. Its child n4 is hard.
  expect(selected(2).slice(0, 5)).toBe("n3 n4");
});

it("rescores phase 1 by Eq. 9, and probes only the nodes of phase 2 that pass Eq. 13", async () => {
  const mcts = { phase1: { share: 0.2 }, phase2: { share: 0.2 } };
  const script = [FIRST_TRY, THIRD_TRY, UNSOLVED, FIRST_TRY];
  const { nodes, evaluations } = await search((_, number) => script[number - 1] ?? UNSOLVED, {
    budget: 10,
    mcts,
  });
  expect(evaluations.map(({ phase, node }) => `${phase}:${node}`).join(" ")).toBe(
    "1:n1 1:n2 2:n3 2:n4 3:n3.1 3:n3.2 3:n3.3 3:n3.4 3:n3.5",
  );
  // n3 has 0.9 × 0.75. n2 has 0.9 × 0.2 of its own, and 0.9 × 0.75 from n3.
  // n1 has 0.9 × 0.2 + 0.81 × 0.75. Both exceed 0.5, but phase 2 did not evaluate them.
  expect(nodes.slice(0, 4).map(({ byPhase }) => Number(byPhase[2]!.value.toFixed(5)))).toEqual([
    0.7875, 0.855, 0.675, 0,
  ]);
});

it("chooses a child by its value over its visits (Eq. 7), and a root by its value (Eq. 10)", () => {
  const graph = new StateGraph();
  const [a, b] = ["a", "b"].map((name) => graph.ensureNode(makeState([name], "very easy"), 1));
  const [steady, lucky] = [makeState(["a"], "easy"), makeState(["a", "c"], "very easy")].map(
    (state) => graph.ensureNode(state, 1, [a]),
  );
  const { mcts } = parseSettings({ preset: "paper" });
  const visits = (id: string) => graph.stats(id, 1).visits;
  const rules = TREE_RULES.paper.forPhase({
    graph,
    phase: 1,
    settings: mcts.phase1,
    mcts,
    timesOpened: () => 1,
    visits,
    scored: new Set(),
  });
  for (const [node, reward] of [
    [steady, 0.8],
    [steady, 0.8],
    [lucky, 0],
    [lucky, 1],
    [b, 0.5],
  ] as const)
    rules.record(node, reward);
  // steady has 0.792 and lucky 0.9, each from two visits. By mean reward, steady would lead.
  const stats = {
    graph,
    roots: [a],
    epsilon: 0,
    exploration: 1.414,
    total: (id: string) => graph.stats(id, 1).total,
    visits,
    ...rules,
  };
  expect(selectNode(stats, randomStream("test"))).toBe(lucky);
  expect(rules.rootWeight(a)).toBeCloseTo(0.9 * 2.6, 10);
  expect(rules.rootWeight(b)).toBeCloseTo(0.45, 10);
});

it("grows past depth 7 and four concepts, to one below the limit of 10", async () => {
  const mcts = { phase1: { share: 0 }, phase2: { share: 1 }, exploration: 0 };
  const { nodes } = await search(
    () => UNSOLVED,
    { budget: 1500, mcts },
    BUILT_IN_CONCEPTS.map(({ name }) => name),
  );
  const deepest = Math.max(...nodes.map(({ depth }) => depth));
  expect(deepest > 7 && deepest <= 11).toBe(true);
  expect(Math.max(...nodes.map(({ concepts }) => concepts.length))).toBeGreaterThan(4);
});

const fenced = (code: string) => `\`\`\`python\n${code}\n\`\`\``;
const RIGHT = fenced("def f(x):\n    return 2 * x");
const suite = (expected: number) =>
  fenced(
    `import unittest\n\nclass T(unittest.TestCase):\n    def test(self):\n        self.assertEqual(f(2), ${expected})`,
  );

/** The tester's one test is wrong, so only the fixer can mend the challenge. */
async function withFixer(fix: string, options: RunOptions = { preset: "paper" }) {
  const replies = {
    designer:
      "<title>Double</title><statement>Double x.</statement><signature>def f(x)</signature><examples>\n>>> f(1)\n2\n>>> f(0)\n0\n</examples>",
    tester: suite(5),
    solver: RIGHT,
    fixer: fix,
  };
  const model = {
    id: "m",
    complete: async ({ prompt }) => ({
      text: replies[prompt.id.split(".")[0]],
      finish: "stop" as const,
    }),
  };
  const [{ dir }] = await evaluate({ ...options, model, budget: 1, attempts: 1, out: tempDir() });
  return (await readRun(dir)).tree.evaluations[0];
}

it("lets the fixer correct a test, but never pass by leaving none", async () => {
  expect(await withFixer(`${RIGHT}\n\n${suite(4)}`)).toMatchObject({
    verdict: "passed",
    fixerRan: true,
    firstAttemptPassed: false,
  });
  expect(
    (await withFixer(`${RIGHT}\n\n${suite(4).replace("self.assertEqual(f(2), 4)", "f(2)")}`))
      .verdict,
  ).toBe("failed");
  expect((await withFixer(`${RIGHT}\n\n${suite(4)}`, { audit: "off" })).verdict).toBe("failed");
});

it("runs from the command, and shows the error analyser every failed attempt", async () => {
  const out = tempDir();
  const config = tempFile(
    "c.yaml",
    "attempts: 2\nmcts: {phase1: {share: 0}, phase2: {share: 0.5}, phase3: {variations: 2}}",
  );
  const flags = `run --preset paper --model sim:weak:weak=loops --analyst sim:average --concepts loops --budget 4 --out ${out}`;
  await faultlineJson([...flags.split(" "), "--config", config]);
  expect((await readRun(out)).manifest.protocol).toMatchObject({
    audit: false,
    strategy: "repair (fixerRevisesTests true)",
  });
  const analysis = journalOf(out).find(({ role }) => role === "errorAnalyzer");
  expect(analysis.messages[1].content.match(/^## Failures/gm)).toHaveLength(3);
});

it("gives way to the user's settings, also where it sets a single role", () => {
  const oracleOf = (config: object) =>
    Object.values(parseSettings({ preset: "paper", task: "rule-discovery", ...config }).roles);
  expect(oracleOf({})).toContainEqual(expect.objectContaining({ reasoningEffort: "low" }));
  expect(oracleOf({ reasoningEffort: "none" })).not.toContainEqual(
    expect.objectContaining({ reasoningEffort: "low" }),
  );
  expect(parseSettings({ preset: "paper", lookahead: 8 })).toMatchObject({
    lookahead: 8,
    audit: "off",
  });
});
