import { describe, expect, it } from "vitest";
import { DIFFICULTIES } from "../../concepts/state.js";
import { evaluate, type Model, readRun } from "../../index.js";
import { standardError } from "../../reports/rates.js";
import { expectedBestOfK } from "../../stats/pass-at-k.js";
import { randomStream } from "../../support/random.js";
import { hillLandscape, HILLS_A } from "../../tasks/exploration/hill.js";
import { landscapeForState } from "../../tasks/exploration/instances.js";
import { maxSatLandscape } from "../../tasks/exploration/max-sat.js";
import { treeLandscape } from "../../tasks/exploration/tree.js";
import { BY_LEVEL, meanBaseline, MEASURED } from "../support/exploration.js";
import { tempDir } from "../support/files.js";
import { THOROUGH } from "../support/needs.js";
import { NO_SANDBOX, type Part, playTask, type Staging } from "../support/play-task.js";
import { times } from "../support/scripted.js";

const at = (x: unknown) => JSON.stringify({ reason: "", query: { x } });
/** Hill A, whose needle is at 1.3. */
const play = (explorer: Part, staging: Staging = {}) =>
  playTask(
    "exploration",
    NO_SANDBOX,
    { challenges: "paper", flat: true, concepts: ["hill"], ...staging },
    { explorer },
  );

it.each([
  [[3, 3, 5, 40, 12], 772, 45],
  [[2, 2, 3, 40, 14], 323, 53],
  [[4, 4, 4, 40, 16], 889, 61],
] as const)("the tree %j has %i nodes and the maximum %i", (shape, nodes, maximum) => {
  const tree = treeLandscape(shape, randomStream(0));
  expect([tree.description.match(/^\d+: /gm)?.length, tree.maximum]).toEqual([nodes, maximum]);
});

it("a hill's maximum is found numerically, and a formula's is reached", () => {
  const hill = hillLandscape(HILLS_A);
  const grid = Array.from({ length: 10_001 }, (_, i) => hill.valueAt({ x: i / 1000 }));
  expect([hill.maximum > 20, hill.maximum - Math.max(...grid)]).toEqual([
    true,
    expect.closeTo(0, 3),
  ]);

  const formula = maxSatLandscape([6, 30, 3, 2, 20], randomStream(0));
  const values = Array.from({ length: 64 }, (_, bits) =>
    formula.valueAt(
      Object.fromEntries([0, 1, 2, 3, 4, 5].map((i) => [`x${i}`, ((bits >> i) & 1) as 0 | 1])),
    ),
  );
  expect([Math.max(...values), values.filter((value) => value >= 20).length]).toEqual([30, 8]);
});

const EPISODES = THOROUGH ? 5000 : 200;
/** Fewer episodes leave more noise. */
const SLACK = THOROUGH ? 0 : 0.035;

describe(`over ${EPISODES} episodes the baseline`, () => {
  const settings = MEASURED.filter((_, i) => THOROUGH || [0, 2, 5].includes(i));
  it.each(settings)("lands near its figures on $name", async ({ draw, rewards }) => {
    for (const [queries, figure] of Object.entries(rewards).slice(0, THOROUGH ? 3 : 1)) {
      const reward = await meanBaseline(draw, Number(queries), EPISODES);
      expect(Math.abs(reward - figure)).toBeLessThanOrEqual(0.02 + SLACK);
    }
  });

  it.each(Object.entries(BY_LEVEL))("falls with the level on %s", async (concept, figures) => {
    let easier = 1;
    for (const level of THOROUGH ? [0, 1, 2, 3, 4] : [0, 2, 4]) {
      const reward = await meanBaseline(
        landscapeForState(concept, DIFFICULTIES[level]),
        36,
        EPISODES,
      );
      expect(reward).toBeLessThan(easier);
      expect(Math.abs(reward - figures[level])).toBeLessThanOrEqual(0.03 + SLACK);
      easier = reward;
    }
  });
});

it("pooled rewards of 0.2, 0.5 and 0.9 give 0.7667 for the best of two", () => {
  expect(expectedBestOfK([0.2, 0.5, 0.9], 2)).toBeCloseTo(0.7667, 4);
  expect(standardError([0, 1, 0, 1].map((of) => ({ of, per: 1 })))).toBe(0.25);
});

it.each(["Let me think.", '{"query": {"x": 1.3}', at(11), at("high")])(
  "an explorer that always says %j stops after 26 calls, with its budget unspent",
  async (line) => {
    const { calls, outcome, ending } = await play([line]);
    expect(calls.map(({ messages }) => messages.length)).toEqual([
      ...times(21, 2),
      4,
      6,
      8,
      10,
      12,
    ]);
    expect([ending, outcome.verdict, outcome.metrics]).toMatchObject([
      "invalid-output",
      "failed",
      { queries: 0, reward: 0 },
    ]);
  },
);

it("one that breaks down keeps its best, and one that is cut off is told the remedy", async () => {
  expect((await play([`Here:\n\`\`\`json\n${at(1.3)}\n\`\`\``, "?"])).outcome.verdict).toBe(
    "passed",
  );
  const { outcome } = await play([{ text: at(1.3), finish: "length" }]);
  expect(outcome).toMatchObject({
    reason: "truncated",
    explanation: expect.stringContaining("--max-tokens"),
  });
});

it("one that never stops is stopped by its budget, and stands beside the baseline", async () => {
  const { calls, outcome } = await play([at(2.77)]);
  expect([calls.length, outcome.reason]).toEqual([48, "stayed-low"]);
  expect(outcome.metrics).toMatchObject({
    reward: expect.closeTo(0.24, 2),
    rewardOfBaseline: expect.closeTo(0.9, 1),
  });
});

it("a number may be in quotes, and a query mentioned in passing is not the query", async () => {
  expect((await play([`${at("1.3")}\nNext I may try ${at(5)}.`])).outcome.verdict).toBe("passed");
});

it.each([
  '{"reason": "", "x": 1.3}',
  '{"query": 1.3}',
  '{"Query": {"X": 1.3}}',
  `My query is ${at(1.3)}, after\n{"x": 5, "value": 1}`,
])("%j queries 1.3", async (line) => {
  expect((await play([line])).outcome.verdict).toBe("passed");
});

it.each([
  [times(15, 1), 48],
  ["1".repeat(15), 48],
  [times(14, 1), 0],
  [times(16, 1), 0],
])("the bits %j make %i queries of 15 variables", async (query, queries) => {
  const { outcome } = await play([JSON.stringify({ query })], { concepts: ["maxsat"] });
  expect(outcome.metrics?.queries).toBe(queries);
});

it("a tree refuses a node that is not at the frontier", async () => {
  const explorer = (prompt: string) =>
    JSON.stringify({ query: { node: Number(/start at node (\d+)/.exec(prompt)![1]) } });
  const { calls, ending } = await play(explorer, { challenges: "procedural", concepts: ["tree"] });
  expect([calls.length, ending]).toEqual([26, "invalid-output"]);
});

it("parallel episodes share the budget, and nothing else", async () => {
  const { calls, outcome } = await play((_, turn) => at(turn === 20 ? 1.3 : 5), {
    strategy: "parallel",
  });
  expect(calls.flatMap(({ messages }, i) => (messages.length === 2 ? i : []))).toEqual([
    0, 12, 24, 36,
  ]);
  expect([calls.length, outcome.metrics?.reward]).toEqual([48, expect.closeTo(1, 3)]);
});

it.each(["hill", "tree", "maxsat"])(
  "summaries hand over three times on %s, and give nothing away",
  async (concept) => {
    const { calls } = await playTask("exploration", NO_SANDBOX, {
      strategy: "summary",
      concepts: [concept],
    });
    const fresh = calls.flatMap(({ messages }, i) => (messages.length === 2 ? i : []));
    expect(fresh).toEqual([0, 9, 18, 27]);
    expect(calls[9].text).toContain(calls[0].text.replace(/\s+Queries left.*/, ""));
    expect(calls[9].text).toMatch(/take over[^]*Queries left: 27/);
    expect(calls.map(({ text }) => text).join()).not.toMatch(
      /trap|needle|decoy|gold|gateway|planted/i,
    );
  },
);

it("two hills get the same first prompt", async () => {
  const [a, b] = await Promise.all(
    ["hill A, 1", "hill B, 1"].map((item) => play([at(1)], { item })),
  );
  expect(a.calls[0].text).toBe(b.calls[0].text);
  expect(a.calls[1].text).not.toBe(b.calls[1].text);
});

it("--preset paper plays the same main instance of each landscape in every round", async () => {
  const trees = new Set<string>();
  const model: Model = {
    id: "scripted",
    async complete({ messages }) {
      if (messages[1].content.includes("tree")) trees.add(messages[1].content);
      return { text: "?", finish: "stop" };
    },
  };
  const [{ dir }] = await evaluate({
    preset: "paper",
    task: "exploration",
    budget: 5,
    model,
    out: tempDir(),
  });
  expect((await readRun(dir)).tree.evaluations.map(({ challenge }) => challenge)).toEqual([
    "hill A, 1",
    "tree (3,3,5,40,12), 1",
    "maxsat (15,120,4,2,80), 1",
    "hill A, 2",
    "tree (3,3,5,40,12), 2",
  ]);
  expect([...trees]).toEqual([expect.stringContaining("Queries left: 48.")]);
});

it("an instance of the appendix or a step of the sweep can be chosen", async () => {
  const opening = async (challenges: string, instance: number) =>
    (await play(["?"], { challenges, concepts: ["maxsat"], options: { instance } })).calls[0].text;
  expect(await opening("fixed", 4)).toContain("165 clauses over the 15 variables");
  expect(await opening("sweep", 7)).toContain("250 clauses over the 18 variables");
  await expect(opening("fixed", 5)).rejects.toThrow("from 1 to 4");
});
