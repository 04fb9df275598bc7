import { expect, it } from "vitest";
import { stateKey } from "../../concepts/state.js";
import { compareRuns, evaluate, makeLeaderboard, readRun, resume } from "../../index.js";
import { scoreDifference } from "../../reports/score/difference.js";
import { gatherEvidence } from "../../reports/score/evidence.js";
import { DATA } from "../support/data.js";
import { journalOf, tempDir, treeText } from "../support/files.js";
import { describeWithData } from "../support/needs.js";
import { readRecordedProblems, replayDesignedRun } from "../support/replay-outcomes.js";

const PAIR = {
  model: ["sim:weak", "sim:strong"],
  strategy: "direct",
  concepts: "loops",
  budget: 4,
  lookahead: 2,
};

/** Returns each statement by its state and the number of the visit. */
function statementsOf(dir: string) {
  const visits = new Map<string, number>();
  const outcomes = journalOf(dir).filter(({ type }) => type === "outcome");
  return new Map(
    outcomes
      .sort((a, b) => a.evaluation - b.evaluation)
      .map(({ state, outcome }) => {
        visits.set(stateKey(state), (visits.get(stateKey(state)) ?? 0) + 1);
        return [`${stateKey(state)} ${visits.get(stateKey(state))}`, outcome.posed.statement];
      }),
  );
}

it("models of one command get the same challenge at the same visit, and it is designed once", async () => {
  const [first, second] = await evaluate({ ...PAIR, out: tempDir() });
  const [ofFirst, ofSecond] = [statementsOf(first.dir), statementsOf(second.dir)];
  const shared = [...ofSecond.keys()].filter((visit) => ofFirst.has(visit));
  expect(shared.length).toBeGreaterThan(1);
  for (const visit of shared) expect(ofSecond.get(visit)).toBe(ofFirst.get(visit));
  const designs = journalOf(second.dir).filter(({ prompt }) => prompt?.id === "designer.judged");
  expect(designs).toHaveLength(ofSecond.size - shared.length);
  const [a, b] = [await readRun(first.dir), await readRun(second.dir)];
  expect(compareRuns([a], [b]).pairs).toBe(shared.length);

  const out = tempDir();
  await evaluate({ ...PAIR, out, maxCalls: first.calls + 1 });
  const resumed = await resume(out, { maxCalls: 999 });
  const strong = resumed.find(({ model }) => model === "sim:strong")!;
  expect([treeText(strong.dir), strong.calls]).toEqual([treeText(second.dir), second.calls]);

  const protocol = { ...b.manifest.protocol, designer: "sim:strong" };
  const { entries } = makeLeaderboard([a, { ...b, manifest: { ...b.manifest, protocol } }]);
  expect(entries.map(({ advice }) => advice)).toEqual([
    undefined,
    expect.stringMatching(
      /faultline run --model sim:strong --designer sim:weak --strategy direct --concepts loops$/,
    ),
  ]);
});

describeWithData("on real outcomes", () => {
  it("shared challenges narrow a difference, and challenges that differ do not", async () => {
    const problems = readRecordedProblems(DATA, "all");
    const evidence = async (model: string, seed: number) =>
      gatherEvidence([
        await replayDesignedRun(problems, model, seed, { search: "uniform", budget: 150 }),
      ]);
    const a = await evidence("O4-Mini (High)", 1);
    const width = async (seed: number) => {
      const b = await evidence("O4-Mini (Medium)", seed);
      const [paired, unpaired] = [b, { ...b, outcomes: [] }].map(
        (each) => scoreDifference(a, each)!.overall.interval,
      );
      return (paired[1] - paired[0]) / (unpaired[1] - unpaired[0]);
    };
    expect(await width(1)).toBeLessThan(0.8);
    expect(await width(2)).toBeGreaterThan(0.98);
  });
});
