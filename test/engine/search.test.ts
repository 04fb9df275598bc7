import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { countVerdicts, isScored, unscoredResult } from "../../challenges/outcome.js";
import { DIFFICULTIES, type State, stateKey, strictlyDominates } from "../../concepts/state.js";
import { guidedSearch } from "../../engine/search/guided/guided.js";
import { mctsSearch } from "../../engine/search/mcts.js";
import { runSearch, type SearchOptions } from "../../engine/search/run-search.js";
import { flatSearch, uniformSearch } from "../../engine/search/single-phase.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { probedStates } from "../../reports/probes.js";
import { pickRandom, randomStream } from "../../support/random.js";
import { THOROUGH } from "../support/needs.js";

const PASS = {
  verdict: "passed",
  passedShare: 1,
  erroredShare: 0,
  attempts: 1,
  attemptsAllowed: 4,
  fixerRan: false,
  challenge: "",
  title: "",
} as const;
const FAIL = { ...PASS, verdict: "failed", passedShare: 0, attempts: 4, fixerRan: true } as const;
const VOID = { ...PASS, ...unscoredResult("void") };
const names = (count: number) => Array.from({ length: count }, (_, i) => `c${i}`);

async function search({ rate = 0.6, ...options }: Partial<SearchOptions> & { rate?: number }) {
  const running = runSearch({
    search: mctsSearch,
    concepts: names(10),
    budget: 250,
    seed: 0,
    lookahead: 16,
    settings: parseSettings({ mcts: { balanceLevels: false } }),
    evaluate: async ({ number, assignment }) => {
      const luck = randomStream(options.seed ?? 0, number)();
      return {
        ...(luck < rate ? PASS : luck > 0.95 && rate > 0 ? VOID : FAIL),
        challenge: assignment.item ?? "",
      };
    },
    ...options,
  });
  await running.finished;
  return running.snapshot();
}

const upTo = (search: SearchOptions["search"], budget: number, concepts: number) =>
  fc.record({
    search: fc.constant(search),
    seed: fc.integer(),
    budget: fc.integer({ min: 1, max: budget }),
    lookahead: fc.integer({ min: 1, max: 32 }),
    concepts: fc.integer({ min: 1, max: concepts }).map(names),
    rate: fc.constantFrom(0, 0.3, 0.7, 1),
  });
const anySearch = fc.oneof(
  upTo(mctsSearch, 200, 14),
  upTo(guidedSearch, 90, 6),
  upTo(uniformSearch, 60, 14),
);

describe("any search", () => {
  it("has one node for each state, and only edges to larger states, so no cycle", () =>
    fc.assert(
      fc.asyncProperty(anySearch, async (options) => {
        const { nodes } = await search(options);
        const states = nodes.filter(({ variation }) => !variation);
        expect(new Set(states.map(stateKey)).size).toBe(states.length);
        for (const node of nodes) {
          expect(node.concepts.length).toBeLessThanOrEqual(4);
          for (const parent of nodes.filter(({ id }) => node.parents.includes(id))) {
            expect(parent.variation).toBeUndefined();
            expect(
              node.variation
                ? stateKey(node) === stateKey(parent)
                : strictlyDominates(node as State, parent as State),
            ).toBe(true);
          }
        }
      }),
    ));

  it("never exceeds its budget or its lookahead, and says why each phase ended", () =>
    fc.assert(
      fc.asyncProperty(anySearch, async (options) => {
        let [opened, applied] = [0, 0];
        const { phases, evaluations } = await search({
          ...options,
          onApplied: () => (applied += 1),
          evaluate: async ({ number }) => {
            expect(++opened - applied).toBeLessThanOrEqual(options.lookahead);
            return randomStream(number)() < options.rate ? PASS : FAIL;
          },
        });
        expect(opened).toBeLessThanOrEqual(options.budget);
        expect(evaluations).toHaveLength(opened);
        expect(phases.map(({ phase, stop }) => [phase, stop !== null])).toEqual(
          (options.search === uniformSearch ? [1] : [1, 2, 3]).map((phase) => [phase, true]),
        );
      }),
    ));

  it("credits each ancestor once, by its shortest distance", () =>
    fc.assert(
      // The graph is fixed in phase 3, so its tallies can be worked out from the final tree.
      fc.asyncProperty(anySearch, async (options) => {
        const { nodes, evaluations } = await search(options);
        const parents = new Map(nodes.map((node) => [node.id, node.parents]));
        const distance = (from: string, to: string): number =>
          from === to
            ? 0
            : 1 + Math.min(...parents.get(from)!.map((parent) => distance(parent, to)));
        for (const { id, byPhase } of nodes) {
          const below = evaluations.filter(
            (each) => each.phase === 3 && distance(each.node, id) < Infinity,
          );
          const reward = (each) => (!isScored(each) ? 0 : each.verdict === "passed" ? 0.075 : 1);
          expect(byPhase[3]?.visits ?? 0).toBe(below.length);
          expect(byPhase[3]?.total ?? 0).toBeCloseTo(
            below.reduce((sum, each) => sum + 0.9 ** distance(each.node, id) * reward(each), 0),
          );
        }
      }),
      { numRuns: THOROUGH ? 100 : 15 },
    ));

  it.each([mctsSearch, guidedSearch, uniformSearch])(
    "gives the same tree in whatever order evaluations finish: %$",
    async (kind) => {
      const withDelays = (salt: number) =>
        search({
          search: kind,
          budget: 100,
          evaluate: async ({ number }) => {
            await new Promise((resolve) => setTimeout(resolve, 5 * randomStream(salt, number)()));
            return randomStream(number)() < 0.6 ? PASS : FAIL;
          },
        });
      expect(await withDelays(1)).toEqual(await withDelays(2));
      expect((await search({ seed: 1 })).nodes).not.toEqual((await search({ seed: 2 })).nodes);
    },
  );
});

describe("the three phases", () => {
  it("start from the roots, above at most 45 pairs, and share the budget 52:28:20", async () => {
    const { nodes, evaluations, phases } = await search({ concepts: names(12) });
    expect(evaluations.slice(0, 12).map(({ node }) => node)).toEqual(
      nodes.slice(0, 12).map(({ id }) => id),
    );
    expect(
      nodes
        .slice(12, 57)
        .every(
          (node) =>
            node.concepts.length === 2 && node.depth === 1 && node.difficulty === "very easy",
        ),
    ).toBe(true);
    expect((await search({ concepts: names(12), budget: 1, rate: 0 })).nodes).toHaveLength(12 + 45);
    expect(phases.map((phase) => phase.evaluations)).toEqual([130, 70, 50]);
  });

  it("are not ended by early failures, and pass on what convergence leaves", async () => {
    const { phases, evaluations } = await search({ rate: 0 });
    expect(phases[0].stop).toBe("converged");
    expect(
      new Set(evaluations.filter(({ phase }) => phase === 1).map(({ node }) => node)).size,
    ).toBeGreaterThan(40);
    expect(phases[2].evaluations).toBeGreaterThan(100);
  });

  it("keep pushing a model that never fails, and say that no state qualified", async () => {
    const { nodes, phases } = await search({ rate: 1 });
    expect(nodes.filter(({ phase }) => phase === 2).length).toBeGreaterThan(20);
    expect(phases[2]).toEqual({ phase: 3, evaluations: 0, stop: "none-qualified" });
  });

  it("rescore phase 1 for phase 2, and probe the hardest states five times each", async () => {
    const { nodes, evaluations } = await search({});
    const once = nodes.filter(
      ({ id }) =>
        evaluations
          .filter(({ node }) => node === id)
          .map(({ phase, verdict }) => phase + verdict)
          .join() === "1failed",
    );
    expect(once.length).toBeGreaterThan(0);
    for (const node of once)
      expect([node.byPhase[1]?.value, node.byPhase[2]?.value]).toEqual([0, 0.9]);

    const probed = nodes.filter(
      ({ id }) => nodes.filter((leaf) => leaf.variation && leaf.parents[0] === id).length === 5,
    );
    expect(probed).toHaveLength(10);
    // A state is picked on all its outcomes: R₂ is 1 for these failures, and 0.075 for these passes.
    for (const { id } of probed) {
      const { passed, failed } = countVerdicts(evaluations.filter(({ node }) => node === id));
      expect((failed + 0.075 * passed) / (failed + passed)).toBeGreaterThan(0.5);
    }
  });

  it("respect the depth limits", async () => {
    const { nodes } = await search({
      rate: 1,
      concepts: names(4),
      settings: parseSettings({
        mcts: { balanceLevels: false, phase1: { maxDepth: 2 }, phase2: { maxDepth: 3 } },
      }),
    });
    const deepest = (phase: number) =>
      Math.max(...nodes.filter((node) => node.phase === phase).map(({ depth }) => depth));
    expect([deepest(1), deepest(2)]).toEqual([2, 3]);
  });
});

describe("over a bank", () => {
  const bank = (size: number, random = randomStream("bank")) =>
    Array.from({ length: size }, (_, i) => ({
      id: `item${i}`,
      concepts: [...new Set([pickRandom(random, names(4)), pickRandom(random, names(4))])].sort(),
      difficulty: pickRandom(random, DIFFICULTIES.slice(1)),
    }));

  it("a tree search poses each item at most once, at its own state, until none is left", () =>
    fc.assert(
      fc.asyncProperty(anySearch, fc.integer({ min: 1, max: 400 }), async (options, size) => {
        const items = bank(size);
        const { nodes, evaluations, phases } = await search({
          ...options,
          concepts: names(4),
          items,
        });
        expect(new Set(evaluations.map(({ challenge }) => challenge)).size).toBe(
          evaluations.length,
        );
        for (const { node, challenge } of evaluations) {
          expect(stateKey(nodes.find(({ id }) => id === node)!)).toBe(
            stateKey(items.find(({ id }) => id === challenge)!),
          );
        }
        if (phases[0].stop === "complete") expect(evaluations).toHaveLength(size);
      }),
      { numRuns: 40 },
    ));

  it("a flat run visits every item in order, grouped by state", async () => {
    const items = [...bank(30), { id: "bare", concepts: [], difficulty: null }];
    const { nodes, evaluations, phases } = await search({ search: flatSearch, items });
    expect(evaluations.map(({ challenge }) => challenge)).toEqual(items.map(({ id }) => id));
    expect(nodes).toHaveLength(new Set(items.map(stateKey)).size);
    expect(phases).toEqual([{ phase: 1, evaluations: 31, stop: "complete" }]);
  });
});

it("a state that phase 3 could not fail again is not reproduced, and no weakness", async () => {
  const tree = await search({ evaluate: async ({ phase }) => (phase === 3 ? PASS : FAIL) });
  expect(new Set(probedStates(tree).map(({ kind }) => kind))).toEqual(new Set(["not-reproduced"]));
});
