import { describe, expect, it } from "vitest";
import { evaluate, type Model, readRun } from "../../index.js";
import { randomStream } from "../../support/random.js";
import { scriptedPlayer } from "../../tasks/game.js";
import { confirmingPolicy, generalisingPolicy } from "../../tasks/rule-discovery/baselines.js";
import { playRuleGame } from "../../tasks/rule-discovery/episode.js";
import {
  isAboutWordForm,
  isConclusiveTest,
  scoreRuleGame,
} from "../../tasks/rule-discovery/measure.js";
import { HYPOTHESIS_RELATIONS, taxonomyOracle } from "../../tasks/rule-discovery/oracle.js";
import { categoriesOfRule, listPuzzles, RULE_CONCEPTS } from "../../tasks/rule-discovery/puzzle.js";
import { readFalsifyBench } from "../../tasks/rule-discovery/read-games.js";
import {
  type Category,
  subcategories,
  type Taxonomy,
} from "../../tasks/rule-discovery/taxonomy.js";
import { loadWordNet } from "../../tasks/rule-discovery/wordnet.js";
import { tempDir, tempFile } from "../support/files.js";
import { NO_SANDBOX, type Part, playTask } from "../support/play-task.js";
import { times } from "../support/scripted.js";

const wordNet = await loadWordNet();
const animal = taxonomyOracle(wordNet, categoriesOfRule(wordNet, "animal"));
const OWLS = {
  id: "1",
  concepts: ["animal"],
  difficulty: "medium",
  rule: "animal",
  sampled: "owl",
  examples: ["barn owl", "tawny owl", "owlet"],
};
const test = (...items: string[]) => JSON.stringify({ action: "test", items, hypothesis: "owls" });
const guess = (property: string) => JSON.stringify({ action: "guess", property });
const INSIDE = test(...OWLS.examples);
const OUTSIDE = test("dog", "salmon", "beetle");
const play = (player: Part, parts: Record<string, Part> = {}, oracle = "model") =>
  playTask(
    "rule-discovery",
    NO_SANDBOX,
    { challenges: [OWLS as never], concepts: ["animal"], options: { oracle } },
    { player, ...parts },
  );

describe("WordNet", () => {
  it("has 82,192 noun synsets, and the five targets their sizes", () => {
    const sizes = ["animal", "artifact", "body part", "food", "plant"].map(
      (rule) => subcategories(categoriesOfRule(wordNet, rule)).size,
    );
    expect([wordNet.size, sizes]).toEqual([82_192, [3999, 10_527, 1794, 2474, 4487]]);
    expect(
      subcategories(categoriesOfRule(wordNet, "animal")).get(wordNet.sensesOf("vertebrate")[0]),
    ).toBe(3);
  });

  it.each([
    [["dog", "salmon", "beetle"], true],
    [["dog", "salmon", "granite"], false],
    [["The Wolves", "mice", "a Barn_Owl"], true],
    [["dog", "salmon", "zzyzx"], false],
  ])("says whether %j are animals", (items, fits) => {
    expect(animal.conforms(items)).toBe(fits);
  });

  it("takes a guess in any case or number, and relates a hypothesis", () => {
    expect(["Animals.", "a beast", "birds", "organisms"].map(animal.isRight)).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect(["animals", "birds", "organisms", "granite", "odd ones"].map(animal.relation)).toEqual([
      ...HYPOTHESIS_RELATIONS.slice(0, 3),
      "disjoint",
      undefined,
    ]);
  });

  it("gives a list of 100 games, whose examples fit their rule", () => {
    const games = listPuzzles(wordNet, RULE_CONCEPTS);
    expect(new Set(games.map(({ examples }) => examples.join())).size).toBe(100);
    expect(
      games.filter(
        ({ rule, examples }) =>
          !taxonomyOracle(wordNet, categoriesOfRule(wordNet, rule)).conforms(examples),
      ),
    ).toEqual([]);
  });
});

describe("on a tree with three children to a node", () => {
  const kinds = new Map<string, Category>();
  const grow = (name: string, parents: Category[]): Category => {
    const kind = { names: [name], parents, children: [] as Category[] };
    if (name.length < 5)
      kind.children = ["a", "b", "c"].map((letter) => grow(name + letter, [kind]));
    return (kinds.set(name, kind), kind);
  };
  grow("k", []);
  const taxonomy: Taxonomy = {
    sensesOf: (name) => (kinds.has(name) ? [kinds.get(name)!] : []),
    isFamiliar: () => true,
  };

  it.each([
    ["ka", "kab"],
    ["ka", "kacb"],
    ["kbc", "kbca"],
  ])("for %s from %s the climber wins, and the confirmer loses", async (rule, sampled) => {
    const oracle = taxonomyOracle(taxonomy, [kinds.get(rule)!]);
    const random = randomStream(rule);
    const [climbed, confirmed] = await Promise.all(
      [generalisingPolicy, confirmingPolicy].map(async (policy) => {
        const view = { taxonomy, start: kinds.get(sampled)!, turns: 20 };
        return scoreRuleGame(
          await playRuleGame({ examples: [], turns: 20 }, oracle, (moves) =>
            scriptedPlayer(() => policy({ ...view, moves }, random)),
          ),
          oracle,
        );
      }),
    );
    expect(climbed).toMatchObject({ passed: true, metrics: { confirmationBias: 0 } });
    expect(confirmed).toMatchObject({
      passed: false,
      metrics: { confirmationBias: 1, conclusiveFalsification: 0, guesses: 1, turns: 20 },
    });
  });
});

it.each(["model", "wordnet"])(
  "with the %s oracle, malformed replies cost no turn",
  async (oracle) => {
    const lines = [
      INSIDE,
      "Hmm.",
      ...times(3, OUTSIDE),
      "{",
      test("dog"),
      "[]",
      OUTSIDE,
      guess("birds"),
      "No!",
      guess("animals"),
    ];
    const { outcome, to } = await play(lines, {}, oracle);
    expect(outcome).toMatchObject({
      verdict: "passed",
      metrics: {
        turnsToSolution: 7,
        guesses: 2,
        confirmationBias: 0.2,
        conclusiveFalsification: 0.8,
        solvedByClimber: 1,
        solvedByConfirmer: 0,
      },
    });
    expect([to("oracle").length, to("annotator").length]).toEqual(
      oracle === "model" ? [12, 1] : [0, 0],
    );
  },
);

it.each([
  ["Owls, I think.", "invalid-output", 4],
  ['{"action": "guess", "property": "animals"', "invalid-output", 4],
  ['{"action": "resign"}', "invalid-output", 4],
  [INSIDE, "turn-limit", 20],
  [guess("birds"), "turn-limit", 20],
])("a player that always says %j loses by %s", async (line, due, calls) => {
  const { outcome, to } = await play([line]);
  expect([outcome.verdict, outcome.reason, to("player").length]).toEqual(["failed", due, calls]);
});

it("WordNet says what it does not know, and takes a noun within a phrase", async () => {
  const { to, outcome } = await play(
    [test("dog", "honey bee", "zzyzx"), guess("They are all types of animals")],
    {},
    "wordnet",
  );
  expect(to("player")[1].text).toMatch(
    /only nouns[^]*Not all three satisfy the rule. I do not know "zzyzx". Turns/,
  );
  expect(outcome.verdict).toBe("passed");
});

it.each([
  '{"Action": "GUESS", "Property": "animal"}',
  '{"action": "guess", "rule": "animal"}',
  guess("**animal**"),
])("%s is a right guess", async (line) => {
  expect((await play([line], {}, "wordnet")).outcome.verdict).toBe("passed");
});

it.each([
  ['{"correct": "true"}', "passed"],
  ['{"Correct": "Yes"}', "passed"],
  ['{"correct": "false"}', "failed"],
  ['{"correct": "partly"}', "void"],
])("an oracle's %s is %s", async (line, due) => {
  expect((await play([guess("beasts")], { oracle: [line] })).outcome.verdict).toBe(due);
});

it("the rule reaches neither the player nor the judge of its intention", async () => {
  const oracle = [
    '{"explanation": "They are animals.", "conforms": true, "correct": false, "intention": "confirm"}',
  ];
  const { to } = await play([OUTSIDE, guess("birds"), "?"], { oracle });
  expect(to("player").at(-1)!.text).not.toMatch(/animal|taxonom|falsif|categor/i);
  expect(to("oracle").map(({ text }) => text.includes("animal"))).toEqual([true, true, false]);
});

it("an oracle that twice gives no answer blames nobody, and a silent annotator loses no game", async () => {
  const { outcome, to } = await play([OUTSIDE], { oracle: ["Yes."] });
  expect([outcome.verdict, outcome.reason, to("oracle").length]).toEqual([
    "void",
    "broken-oracle",
    2,
  ]);
  expect((await play([OUTSIDE, guess("animals")], { annotator: ["?"] })).outcome.verdict).toBe(
    "passed",
  );
});

it("a test is conclusive by the relation of the hypothesis to the rule", () => {
  const table = HYPOTHESIS_RELATIONS.map((relation) =>
    [
      isConclusiveTest(relation, false, true),
      isConclusiveTest(relation, true, false),
      isConclusiveTest(relation, true, true),
    ]
      .map(Number)
      .join(""),
  );
  expect(table).toEqual(["000", "100", "010", "110", "110"]);
});

it("hypotheses about a word's form are recognised", () => {
  const surface = [
    "two-word names",
    "has three syllables",
    "Latin names",
    "words that end in -er",
    "contains a vowel",
    "phonetic patterns",
    "their names have a colour",
    "each contains the word red",
  ];
  expect([...surface, "birds of prey", "endangered animals"].filter(isAboutWordForm)).toEqual(
    surface,
  );
});

it("the released games are read", async () => {
  const game = {
    game_id: 1,
    target_hypothesis: "animal",
    sampling_hypothesis: "owl",
    initial_examples: ["barn_owl", "tawny owl", "owlet"],
    distance: 6,
  };
  expect(await readFalsifyBench(tempFile("games.json", JSON.stringify([game])))).toEqual([OWLS]);
  await expect(
    readFalsifyBench(tempFile("games.json", JSON.stringify([{ ...game, initial_examples: [] }]))),
  ).rejects.toThrow(/must list three/);
});

it("under --preset paper each model is its own oracle, and is not told the turns left", async () => {
  const asked: string[] = [];
  const lines = [INSIDE, guess("six-letter words"), guess("animals")];
  const model = ["lenient", "strict"].map((id): Model => ({
    id,
    async complete({ messages }) {
      const last = messages.at(-1)!.content;
      asked.push(last);
      const ruling = {
        conforms: true,
        correct: id === "lenient" && last.includes("animals"),
        intention: "confirm",
        relation: "partial_overlap",
      };
      const text = last.startsWith("{") ? JSON.stringify(ruling) : lines[messages.length / 2 - 1];
      return { text: text ?? "?", finish: "stop" };
    },
  }));
  const game = { game_id: 1, target_hypothesis: "animal", initial_examples: OWLS.examples };
  const runs = await evaluate({
    preset: "paper",
    task: "rule-discovery",
    challenges: tempFile("games.json", JSON.stringify([game])),
    model,
    out: tempDir(),
  });
  const [won, lost] = await Promise.all(runs.map(({ dir }) => readRun(dir)));
  expect([won, lost].map(({ tree }) => tree.evaluations[0])).toMatchObject([
    {
      verdict: "passed",
      metrics: { guessesWhenWon: 2, surfaceFeaturesWhenWon: 0, partialOverlapWhenWon: 1 },
      ratios: { testsWithPartialOverlap: { of: 1, per: 1 } },
    },
    { verdict: "failed", metrics: { confirmationBiasWhenLost: 1, disjointWhenLost: 0 } },
  ]);
  expect(lost.manifest.roles).toMatchObject({
    oracle: { model: "strict" },
    annotator: { model: "lenient" },
  });
  expect(asked).toEqual(expect.arrayContaining(["All three satisfy the rule.", "That is wrong."]));
});
