import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { useSandbox } from "../support/sandboxes.js";
import { play, pooled } from "../support/scripted.js";

const sandbox = useSandbox({ threads: 1 });
const gives = (value: unknown) =>
  `<thought>Easy.</thought>\n<execute>\ndef f(x):\n    return ${value}\n</execute>`;
const raises = (_: string, turn: number) => gives(`int("ERROR_${turn + 1}_")`);
const grow = (solver, truth: number, options = {}, box: Sandbox = sandbox) =>
  play(
    box,
    "tree-of-code",
    { preset: "paper", ...options },
    { solver },
    { tests: `assert f(5) == ${truth}`, reference: undefined },
  );

const ONE_LAYER = [42, 42, 41].map(gives);
const TWO_LAYERS = [7, "1 / 0", "None", 9, 9, 7, 9, 8, 9].map(gives);

it("votes among the programs that ran, and gives children only to those that did not", async () => {
  const [one, two, three] = [
    await grow(ONE_LAYER, 42),
    await grow(TWO_LAYERS, 9),
    await grow(raises, 0),
  ];
  expect(
    [one, two, three].map(({ calls, outcome }) => [
      calls.length,
      outcome.attempts,
      outcome.verdict,
    ]),
  ).toEqual([
    [3, 1, "passed"],
    [9, 2, "passed"],
    [39, 3, "failed"],
  ]);
  expect(two.own).toMatchObject({ votesForAnswer: 4, votesCast: 7 });
  expect(
    two.calls
      .slice(3)
      .map(({ text }) => /ZeroDivisionError|no result/.exec(text)![0][0])
      .join(""),
  ).toBe("ZZZnnn");
  expect(three.outcome).toMatchObject({ reason: "no-answer", labels: { stop: ["nothing-ran"] } });
  expect(pooled([one, two, three].map(({ outcome }) => outcome))).toMatchObject({
    turns: 2,
    strategyCalls: 17,
  });
  expect(new Set(three.calls.map(({ messages }) => messages[0].content)).size).toBe(6);
});

it("shows a node its own ancestors and no other, and deals a capped layer in turn", async () => {
  const seen = ({ calls }, from: number) =>
    calls.slice(from).map(({ text }) => [...new Set(text.match(/(?<=ERROR_)\d+/g))].map(Number));
  expect(seen(await grow(raises, 0, { maxLayerWidth: 3 }), 6)).toEqual([
    [1, 4],
    [2, 5],
    [3, 6],
  ]);
  expect(seen(await grow(raises, 0), 12)).toEqual(
    Array.from({ length: 27 }, (_, i) => [1 + Math.floor(i / 9), 4 + Math.floor(i / 3)]),
  );
});

it("breaks a tie by order, whatever is right and whichever ends first", async () => {
  const slowFirst: Sandbox = {
    ...sandbox,
    run: async (job) => (await sleep(job.program.includes("return 5") ? 80 : 0), sandbox.run(job)),
  };
  expect((await grow([5, 6, 7].map(gives), 7, {}, slowFirst)).submitted).toContain("return 5");
});

it("takes None for a result where the examples do", async () => {
  const challenge = {
    examples: [{ call: "f(1)", expected: "None" }],
    tests: "assert f(2) is None",
  };
  expect(
    (await play(sandbox, "tree-of-code", {}, { solver: [gives("None")] }, challenge)).outcome
      .verdict,
  ).toBe("passed");
});

it("can leave the vote to a model, and draw on several writers", async () => {
  expect(
    (await grow([...ONE_LAYER, "<choice>2</choice>"], 41, { vote: "model" })).outcome.verdict,
  ).toBe("passed");
  const { counts } = await play(
    sandbox,
    "tree-of-code",
    { writers: 2 },
    { solver: raises, solver2: raises },
  );
  expect(Object.keys(counts).sort()).toEqual(["solver", "solver2"]);
});

it("asks for inputs where there are no examples, and says when it has none", async () => {
  const solver = [gives("x + 1"), gives("x * x"), gives("x ** 2")];
  const withInputs = (reply: string) =>
    play(sandbox, "tree-of-code", {}, { solver, prober: [reply] }, { examples: [] });
  const [probed, blind] = [
    await withInputs("<calls>\nf(3)\nf(None)\nf(4) == 16\nf(\n</calls>"),
    await withInputs("No."),
  ];
  expect([
    probed.outcome.verdict,
    probed.own.noProbes,
    blind.outcome.verdict,
    blind.own.noProbes,
  ]).toEqual(["passed", 0, "failed", 1]);
});
