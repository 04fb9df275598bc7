import { describe, expect, it } from "vitest";
import { unscoredResult } from "../../challenges/outcome.js";
import { randomStream } from "../../support/random.js";
import { type State, stateKey } from "../../concepts/state.js";
import { contentDigest } from "../../engine/run/replay.js";
import { guidedSearch } from "../../engine/search/guided/guided.js";
import { runSearch } from "../../engine/search/run-search.js";
import { parseSettings } from "../../engine/settings/parse-settings.js";
import { estimate } from "../../index.js";
import { labelledEvaluations } from "../../reports/score/evidence.js";
import { sigmoid } from "../../stats/logistic.js";
import { hasAllConcepts } from "../../stats/terms.js";
import { CONCEPTS, plainLogits, syntheticRun } from "../support/synthetic.js";

const PAIR = ["loops", "searching"];
const planted = (ability: number) => {
  const logit = plainLogits(ability, 0);
  return (state: State) => sigmoid(logit(state) - 4 * Number(hasAllConcepts(state, PAIR)));
};

describe("the guided search", () => {
  it("closes in on a planted pair, and probes it by itself", async () => {
    const run = await syntheticRun(planted(1), 0, { search: "guided", budget: 120 });
    expect(run.tree.phases.map(({ evaluations }) => evaluations)).toEqual([5, 105, 10]);
    const all = labelledEvaluations(run);
    // Of all states, 10% hold a given pair.
    expect(all.filter((each) => hasAllConcepts(each, PAIR)).length).toBeGreaterThan(20);
    expect(all.find(({ phase }) => phase === 3)?.concepts).toEqual(PAIR);
  });

  it("spreads its first batch over the pairs", async () => {
    const run = await syntheticRun(planted(1), 0, { search: "guided", budget: 16 });
    const asked = labelledEvaluations(run).flatMap(({ concepts }) =>
      concepts.flatMap((a) => concepts.filter((b) => a < b).map((b) => a + b)),
    );
    expect(new Set(asked).size).toBeGreaterThanOrEqual(40);
  });

  it("stops asking about a concept whose challenges are always void", async () => {
    const asked: boolean[] = [];
    const settings = parseSettings({});
    await runSearch({
      ...{
        search: guidedSearch,
        concepts: CONCEPTS,
        settings,
        budget: 150,
        lookahead: 16,
        seed: 0,
      },
      async evaluate({ number, assignment }) {
        const isVoid = assignment.concepts.includes("sorting");
        asked.push(isVoid);
        const verdict = isVoid ? "void" : randomStream(number)() < 0.8 ? "passed" : "failed";
        return { ...unscoredResult("void"), verdict, challenge: "", title: "" };
      },
    }).finished;
    // Two states in five hold a given concept, and an unexplored one would be in nearly all.
    expect(asked.slice(50, 130).filter(Boolean).length).toBeLessThan(32);
  });

  it("asks a stronger model harder questions", async () => {
    const easyShare = async (ability: number) => {
      const run = await syntheticRun(planted(ability), 0, { search: "guided", budget: 60 });
      const later = labelledEvaluations(run).slice(30);
      return later.filter(({ difficulty }) => difficulty === "very easy").length / later.length;
    };
    expect(await easyShare(-1)).toBeGreaterThan(0.9);
    expect(await easyShare(4)).toBeLessThan(0.3);
  });
});

it("the uniform search draws every state alike", async () => {
  const run = await syntheticRun(() => 0.5, 0, { search: "uniform", budget: 3000 }, [..."abcd"]);
  const counts = run.tree.nodes.map(
    ({ id }) => run.tree.evaluations.filter(({ node }) => node === id).length,
  );
  expect(counts).toHaveLength(15 * 5);
  const chiSquared = counts.reduce((total, count) => total + (count - 40) ** 2 / 40, 0);
  expect(chiSquared).toBeLessThan(112); // The 99.7th percentile, at 74 degrees of freedom.
});

it.each([
  ["guided", "JqOr6_z7Mcd8-sVp"],
  ["uniform", "h8T7wLHN9hUt88YC"],
])("%s selects as it did when saved runs were made, so that they resume", async (search, saved) => {
  const run = await syntheticRun(planted(1), 0, { search, budget: 60 });
  expect(contentDigest(labelledEvaluations(run).map((each) => [each.node, stateKey(each)]))).toBe(
    saved,
  );
});

it("the guided search refuses a single concept", () =>
  expect(estimate({ search: "guided", concepts: "loops" })).rejects.toThrow(/needs 2 or more/));
