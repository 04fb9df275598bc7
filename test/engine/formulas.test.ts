import { describe, expect, it } from "vitest";
import { makeState } from "../../concepts/state.js";
import { chooseExpansion } from "../../engine/search/expansion.js";
import { capabilityReward, challengeReward } from "../../engine/search/rewards.js";
import { selectNode, ucb1 } from "../../engine/search/selection.js";
import { backUp, convergenceStreak, updatedValue } from "../../engine/search/updates.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { randomStream } from "../../support/random.js";
import { StateGraph } from "../../trees/state-graph.js";

const { rewards, mcts } = parseSettings({});
const solved = {
  verdict: "passed",
  passedShare: 1,
  erroredShare: 0,
  attempts: 1,
  attemptsAllowed: 4,
  fixerRan: false,
} as const;

describe("rewards", () => {
  it.each([
    ["very easy", solved, 0.5, 0.075],
    ["hard", { ...solved, attempts: 3 }, 0.825, 0.225],
    ["medium", { ...solved, attempts: 4, fixerRan: true }, 0.55, 0.5],
    [
      "medium",
      {
        ...solved,
        verdict: "failed",
        passedShare: 0.7,
        erroredShare: 0.1,
        attempts: 4,
        fixerRan: true,
      },
      0,
      0.65,
    ],
    [
      "medium",
      { ...solved, verdict: "failed", passedShare: 0.7, erroredShare: 0.1 },
      0.1575,
      0.225,
    ],
  ] as const)("%s %j", (difficulty, result, r1, r2) => {
    expect(capabilityReward(result, difficulty, rewards.capability)).toBeCloseTo(r1, 10);
    expect(challengeReward(result, rewards.challenge)).toBeCloseTo(r2, 10);
  });
});

function diamond() {
  const graph = new StateGraph();
  const top = graph.ensureNode(makeState(["a"], "very easy"), 1);
  const left = graph.ensureNode(makeState(["a"], "easy"), 1, [top]);
  const right = graph.ensureNode(makeState(["a", "b"], "very easy"), 1, [top]);
  const bottom = graph.ensureNode(makeState(["a", "b"], "easy"), 1, [left, right]);
  return { graph, top, left, right, bottom };
}

describe("backup", () => {
  it("moves a value by TD(0)", () => {
    expect(updatedValue(0, 0.5, mcts.alpha)).toBeCloseTo(0.45);
    expect(updatedValue(0.45, 0, mcts.alpha)).toBeCloseTo(0.045);
  });

  it("credits each side of a diamond 0.9, and its top 0.81 once", () => {
    const { graph, bottom } = diamond();
    backUp(graph, bottom, 1, 1, mcts);
    expect(graph.ids().map((id) => graph.stats(id, 1))).toEqual([
      { value: 0, total: 0.81, visits: 1 },
      { value: 0, total: 0.9, visits: 1 },
      { value: 0, total: 0.9, visits: 1 },
      { value: 0.9, total: 1, visits: 1 },
    ]);
    expect(graph.stats(bottom, 2).visits).toBe(0);
  });

  it("adds only a visit for an outcome that judged nobody", () => {
    const { graph, left } = diamond();
    backUp(graph, left, 1, 1, mcts);
    backUp(graph, left, 1, undefined, mcts);
    expect(graph.stats(left, 1)).toEqual({ value: 0.9, total: 1, visits: 2 });
  });

  it("keeps a node's depth when it gains a shallower parent", () => {
    const { graph, top, bottom } = diamond();
    expect(graph.ensureNode(makeState(["b", "a"], "easy"), 2, [top])).toBe(bottom);
    expect(graph.node(bottom)).toMatchObject({ depth: 2, phase: 1 });
    expect(graph.ancestry(bottom).get(top)).toBe(1);
  });
});

describe("selection", () => {
  it("scores by UCB1 over all parents' visits", () => {
    expect(ucb1(1.2, 3, 5 + 7, mcts.exploration)).toBeCloseTo(1.6869, 4);
    expect(ucb1(0, 0, 12, mcts.exploration)).toBe(Infinity);
  });

  it.each([
    [0, 0],
    [0.2, 0.1],
    [1, 0.5],
  ])("with ε = %d takes the worse of two children %d of the time", (epsilon, share) => {
    const { graph, top, left, right } = diamond();
    const selectionStats = {
      graph,
      roots: [top],
      epsilon,
      exploration: 1.414,
      total: (id: string) => (id === left ? 4 : 1),
      visits: () => 5,
      rootWeight: () => 1,
      stopsAt: (id: string) => id !== top,
    };
    const random = randomStream("test");
    const picks = Array.from({ length: 4000 }, () => selectNode(selectionStats, random));
    expect(picks.filter((id) => id === right).length / 4000).toBeCloseTo(share, 1);
  });

  it.each([
    [[3, 1], 0.75],
    [[3, 0], 0.5],
  ])("draws the first of two roots with totals %j %d of the time", (totals, share) => {
    const graph = new StateGraph();
    const roots = ["a", "b"].map((concept) =>
      graph.ensureNode(makeState([concept], "very easy"), 1),
    );
    const selectionStats = {
      graph,
      roots,
      epsilon: 0,
      exploration: 1,
      total: (id: string) => totals[roots.indexOf(id)],
      visits: () => 4,
      rootWeight: (id: string) => totals[roots.indexOf(id)] / 4,
      stopsAt: () => false,
    };
    const random = randomStream("test");
    const picks = Array.from({ length: 4000 }, () => selectNode(selectionStats, random));
    expect(picks.filter((id) => id === roots[0]).length / 4000).toBeCloseTo(share, 1);
  });
});

describe("expansion", () => {
  const move = (own, partner, combineChance) => {
    const graph = new StateGraph();
    const [node, other] = [own, partner].map((state) => graph.ensureNode(state, 1));
    return chooseExpansion(
      graph,
      node,
      { combineChance, maxConcepts: 4, selectPartner: () => other },
      () => 0.5,
    );
  };
  const four = makeState(["a", "b", "c", "d"], "easy");

  it("combines concepts at the higher difficulty, under both parents", () => {
    expect(move(makeState(["a"], "easy"), makeState(["b"], "hard"), 1)).toEqual({
      state: makeState(["a", "b"], "hard"),
      parents: ["n1", "n2"],
    });
  });
  it("takes the other move when one is impossible", () => {
    expect(move(four, makeState(["e"], "easy"), 1)?.state).toEqual({
      ...four,
      difficulty: "medium",
    });
    expect(move(makeState(["a"], "very hard"), makeState(["b"], "easy"), 0)?.parents).toHaveLength(
      2,
    );
    expect(move({ ...four, difficulty: "very hard" }, makeState(["e"], "easy"), 0)).toBeUndefined();
  });
});

it("counts only quiet re-evaluations towards convergence", () => {
  expect(convergenceStreak(3, false, 0.1, 0.3)).toBe(4);
  expect(convergenceStreak(3, false, 0.3, 0.3)).toBe(0);
  expect(convergenceStreak(3, true, 0, 0.3)).toBe(0);
});
