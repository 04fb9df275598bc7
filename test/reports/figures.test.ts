import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { drawFigure } from "../../reports/figures/draw/draw.js";
import { toSvgText } from "../../reports/figures/draw/shapes.js";
import { makeFigures } from "../../reports/figures/figures.js";
import { faultlineJson } from "../support/faultline.js";
import { tempDir } from "../support/files.js";
import { ESCAPES, MARKUP } from "../support/hostile.js";

const node = (id, concepts, difficulty, phase, depth, parents, value, visits) => ({
  ...{ id, concepts: [...concepts], difficulty, phase, depth, parents },
  byPhase: { [phase]: { value, visits, total: 0 } },
});
const outcome = (at, phase, verdict, ...algorithms) => ({
  node: at,
  phase,
  verdict,
  labels: { algorithms },
});

const NODES = [
  node("a", "a", "very easy", 1, 0, [], 0.5, 3),
  node("b", "b", "very easy", 1, 0, [], 0.25, 3),
  node("c", "c", "very easy", 1, 0, [], 0, 0),
  node("ab", "ab", "easy", 1, 1, ["a", "b"], 0.2, 1),
  node("ac", "ac", "medium", 2, 1, ["a", "c"], 0.1, 1),
  node("hard", "ab", "hard", 2, 2, ["ab"], 0.8, 1),
  node("top", "ab", "very hard", 2, 2, ["ab"], 0, 1),
  node("p1", "ab", "hard", 3, 3, ["hard"], 0.1, 1),
  node("p2", "b", "medium", 3, 1, ["b"], 0.1, 1),
];
const OUTCOMES = [
  outcome("a", 1, "passed"),
  outcome("b", 1, "failed"),
  outcome("ab", 1, "failed"),
  outcome("ac", 2, "passed"),
  outcome("hard", 2, "failed"),
  outcome("top", 2, "void"),
  outcome("p1", 3, "passed", "greedy"),
  outcome("p1", 3, "failed", "greedy", "sorting"),
  outcome("p2", 3, "passed", "greedy"),
];

type Changes = Record<string, unknown> & { protocol?: object; tree?: object };
const run = ({ protocol = {}, tree = {}, ...manifest }: Changes = {}) =>
  ({
    dir: "x",
    manifest: {
      ...{ model: "m", simulated: true, status: "done", seed: 0, usage: [], settings: {} },
      roles: { patternAnalyzer: {} },
      protocol: { concepts: [..."abc"], ...protocol },
      ...manifest,
    },
    tree: { nodes: NODES, evaluations: OUTCOMES, phases: [], ...tree },
  }) as never;

/** The figures by id, as the viewer gets them. */
const figuresOf = (...runs) =>
  JSON.parse(JSON.stringify(Object.fromEntries(makeFigures(runs).map((each) => [each.id, each]))));
const figures = figuresOf(run());
const svgOf = (figure) => toSvgText(drawFigure(figure));

it("growth gives the mean nodes of phase 1 at each depth, and their running total", () => {
  const small = run({ tree: { nodes: NODES.slice(0, 2), evaluations: [] } });
  const { chart, legend } = figuresOf(run(), small).growth;
  // Depth 0 has (3 + 2) / 2 nodes, and depth 1 has (1 + 0) / 2, which makes 3.
  expect(chart.groups.map(({ bars }) => bars[0].segments)).toMatchObject([
    [{ value: 2.5, text: "2.5" }],
    [{ value: 0.5 }, { value: 2.5, text: "3" }],
  ]);
  expect(legend[0].label.replace(/\s/g, " ")).toBe("m (simulated), n = 6 nodes in 2 runs");
});

it("the nodes of phase 2 are shared out by depth", () => {
  expect(figures.depths.chart.rows[0].cells).toEqual([
    { value: 0, count: 0 },
    { value: 1 / 3, count: 1 },
    { value: 2 / 3, count: 2 },
  ]);
});

it("the radar tells a rate of 0 from none, and leaves out phase 3 and what is void", () => {
  const { chart, notes } = figures["concepts-m"];
  // a in the easy band: a pass with 3 visits and a failure with 1.
  expect(chart.series.map(({ rates }) => rates.map(({ value }) => value))).toEqual([
    [3 / 4, 0, null],
    [1, null, 1],
    [0, 0, null],
  ]);
  expect(notes.join(" ")).toMatch(/n = 5 outcomes.*void or error: 1 of 6/);
  const two = figuresOf(run({ protocol: { concepts: ["a", "b"] } }))["concepts-m"].chart;
  expect(two.rows[0].cells.map(({ value }) => value)).toEqual([3 / 4, 1, 0]);
});

it("a pattern's bar is its success rate, split by difficulty, with the hardest concept first", () => {
  const { groups } = figures["patterns-m"].chart;
  // b failed 4 of 6 and a 3 of 6. Under b, greedy passed a medium and a hard one, of 3.
  expect(groups.map(({ label }) => label)).toEqual(["b (67% failed)", "a (50% failed)"]);
  expect(
    groups[0].bars.map(({ label, segments }) => [
      label,
      segments.map(({ value }) => value),
      segments[4].text,
    ]),
  ).toEqual([
    ["greedy", [0, 0, 1 / 3, 1 / 3, 0], "2/3"],
    ["sorting", [0, 0, 0, 0, 0], "0/1"],
  ]);
});

it("a tree's edge shows whether the value falls, and a node never scored has none", () => {
  const { chart, legend } = figures["tree-m-1"];
  const kinds = chart.edges.map(({ from, to, colour }) => [
    `${NODES[from].id} ${NODES[to].id}`,
    legend.find((entry) => entry.colour === colour).label,
  ]);
  expect(Object.fromEntries(kinds)).toMatchObject({
    "a ab": "value falls by more than 0.1",
    "b ab": "value holds or rises",
    "c ac": "an end has no value",
    "ab top": "an end has no value",
  });
  expect(chart.nodes[3]).toMatchObject({
    heading: "a + b",
    detail: "ab · easy · value 0.20 · 1 visit",
  });
});

const unlabelled = OUTCOMES.map((each) => ({ ...each, labels: {} }));
const early = { nodes: NODES.slice(0, 4), evaluations: OUTCOMES.slice(0, 3) };
const noProbes = { ...early, phases: [{ phase: 3, evaluations: 0, stop: "none-qualified" }] };
const flat = { protocol: { flat: true }, tree: { nodes: NODES.slice(0, 3) } };
const lost = { tree: { nodes: NODES.map((each) => ({ ...each, parents: [], byPhase: {} })) } };
const noLevels = { nodes: NODES.map((each) => ({ ...each, difficulty: null })) };

it.each([
  ["patterns-m", { roles: {}, tree: { evaluations: unlabelled } }, /--analyst names it/],
  ["patterns-m", { tree: { evaluations: unlabelled } }, /gave no label/],
  ["patterns-m", { tree: noProbes }, /no state hard enough/],
  ["patterns-m", { tree: early, status: "stopped" }, /nothing in phase 3 so far/],
  ["patterns-m", { tree: early, protocol: { challenges: "imported" } }, /imported tree/],
  ["depths", { tree: early }, /had no phase 2/],
  ["growth", flat, /flat run/],
  ["tree-m-1", flat, /flat run/],
  ["growth", lost, /damaged/],
  ["concepts-m", lost, /damaged/],
  ["tree-m-1", { tree: { nodes: [], evaluations: [] } }, /no node/],
  ["concepts-m", { tree: noLevels }, /both a concept and a difficulty/],
])("%s says why it has nothing to draw (%#)", (id, changes, reason) => {
  const lines = [...svgOf(figuresOf(run(changes))[id]).matchAll(/<text[^>]*>([^<]*)/g)];
  expect(lines.map(([, text]) => text).join(" ")).toMatch(reason);
});

it("names a model that a shared figure leaves out, and gives every model its own colour and file", () => {
  const many = figuresOf(
    ...["A", "a", ..."bcdefg"].map((model) => run({ model })),
    run({ model: "young", tree: early }),
  );
  expect(many.depths.notes).toContain(
    "Not drawn for young (simulated): The search had no phase 2.",
  );
  expect(new Set(many.growth.legend.map(({ colour }) => colour)).size).toBe(8);
  expect(Object.keys(many)).toEqual(expect.arrayContaining(["growth-2", "tree-a-1", "tree-a_2-1"]));
});

it("keeps names and labels as text, in every kind of chart", () => {
  const odd = `${MARKUP}${ESCAPES}\ud800`;
  const rename = (concepts) => concepts.map((each) => each + odd);
  const all = makeFigures([
    run({
      model: `../${odd}`,
      protocol: { concepts: rename([..."abc"]) },
      tree: {
        nodes: NODES.map((each) => ({ ...each, concepts: rename(each.concepts) })),
        evaluations: OUTCOMES.map((each) => ({ ...each, labels: { algorithms: [odd] } })),
      },
    }),
  ]);
  expect(all.map(({ chart }) => chart.kind)).toEqual(["bars", "heat", "radar", "bars", "graph"]);
  for (const figure of all) {
    const svg = svgOf(figure);
    expect(figure.id).toMatch(/^[\w-]+$/);
    expect(svg).toContain("&#60;");
    expect(svg).toContain("(simulated)");
    expect(svg).not.toMatch(/<img|<\/?script|<!--|NaN|Infinity|[^\P{Cc}\n]|\u202e|\p{Cs}/u);
  }
});

it("a run under the paper's preset reports shares, and exports a file for each figure", async () => {
  const cwd = tempDir();
  const command = "run --preset paper --model sim:weak --budget 1 --out run";
  await faultlineJson(command.split(" "), { cwd });
  const { models } = await faultlineJson(["report", "run"], { cwd });
  expect(models[0].metrics.all.diagnostic.errorsByConcept.unit).toBe("rate");

  const result = await faultlineJson("export run --format svg --out svg".split(" "), { cwd });
  expect([result.figures, readdirSync(join(cwd, "svg")).sort()]).toEqual([
    5,
    [
      "concepts-sim_weak.svg",
      "depths.svg",
      "growth.svg",
      "patterns-sim_weak.svg",
      "tree-sim_weak-1.svg",
    ],
  ]);
  expect(readFileSync(join(cwd, "svg/tree-sim_weak-1.svg"), "utf8")).toMatch(
    /^<svg xmlns=[^]*<title>Search tree: sim:weak \(simulated\)<\/title>/,
  );
});
