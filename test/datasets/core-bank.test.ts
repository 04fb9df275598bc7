import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { findNearDuplicate } from "../../challenges/near-duplicates.js";
import { BUILT_IN_CONCEPTS } from "../../concepts/concept.js";
import { DIFFICULTIES } from "../../concepts/state.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { toBankLine } from "../../datasets/banks/write-bank.js";
import { verify } from "../../index.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { ADD, jsonLines, tempDir, tempFile, tempFolder } from "../support/files.js";
import { THOROUGH, thoroughIt } from "../support/needs.js";

const core = await readBank("core");

it("core is its source files, and has every concept at every level, with no challenge twice", async () => {
  expect(core).toEqual(await readBank("banks/core"));
  expect(core.length).toBeGreaterThanOrEqual(150);
  const names = BUILT_IN_CONCEPTS.map(({ name }) => name).sort();
  for (const level of DIFFICULTIES) {
    const concepts = core.flatMap((each) => (each.difficulty === level ? each.concepts : []));
    expect([...new Set(concepts)].sort()).toEqual(names);
  }
  const faulty = core.filter(
    ({ concepts, examples, judge, id, entryPoint }, i) =>
      concepts.length > 3 ||
      examples.length < 2 ||
      !judge ||
      id !== entryPoint ||
      findNearDuplicate(core[i], core.slice(0, i)),
  );
  expect(faulty.map(({ id }) => id)).toEqual([]);
});

it("core's judges pass their checks: one at each level, or all in the thorough run", async () => {
  const sample = DIFFICULTIES.map((level) => core.find((each) => each.difficulty === level)!);
  const bank = THOROUGH ? "core" : tempFile("b.jsonl", sample.map(toBankLine).join("\n"));
  const { results } = await verify({ bank });
  expect(results).toHaveLength(THOROUGH ? core.length : 5);
  expect(results.filter(({ ok }) => !ok)).toEqual([]);
}, 1_800_000);

thoroughIt(
  "a user's file named core is read in place of the built-in bank, but a folder is not",
  async () => {
    const size = async (files: Record<string, string>) => {
      const args = "run --challenges core --search flat --dry-run".split(" ");
      return (await faultlineJson(args, { cwd: tempFolder(files) })).estimate.evaluations;
    };
    expect(await size({ core: jsonLines([ADD]) })).toBe(1);
    expect(await size({ "core/main.py": "" })).toBe(core.length);
  },
);

it("init writes a config and a bank that run, and never overwrites them", async () => {
  const cwd = tempDir();
  await faultlineJson(["init", "mine"], { cwd });
  const { runs } = await faultlineJson(["run", "--config", "mine/faultline.yaml"], { cwd });
  expect(runs[0]).toMatchObject({ evaluations: 2, verdicts: { void: 0, error: 0 } });
  expect(runs[0].verdicts.passed).toBeGreaterThan(0);
  expect((await faultline(["init", "mine"], { cwd })).code).toBe(2);
});

const STARTER = "banks/starter/challenges/ticket_price";
const [statement, tests] = ["challenge.md", "tests.py"].map((name) =>
  readFileSync(join(STARTER, name), "utf8"),
);
const readFolder = (text: string | Buffer) =>
  readBank(tempFolder({ "a/challenge.md": text, "a/tests.py": tests, "notes/todo.txt": "" }));

it("a challenge's folder is read the same however its Markdown was saved", async () => {
  const paragraphs = statement.replace("12. ", "12.\n\n");
  expect(await readFolder(paragraphs.replaceAll("\n", "\r"))).toEqual(await readFolder(paragraphs));
  expect(
    await readFolder(statement.replace("## Examples", "## Examples\n\nThe first is an adult.")),
  ).toMatchObject([
    { statement: expect.stringMatching(/120\.\n\nThe first is an adult\.$/), examples: [{}, {}] },
  ]);
  const clean = await readFolder(statement);
  expect(clean).toMatchObject([
    {
      id: "a",
      title: "Ticket price",
      entryPoint: "ticket_price",
      statement: expect.stringMatching(/^A ticket.*120\.$/),
      examples: [{ call: "ticket_price(30, True)", expected: "10" }, { expected: "0" }],
    },
  ]);
  for (const variant of [
    statement.replaceAll("\n", "\r\n"),
    statement.replace("concepts: ", "concepts:\u00A0"),
    Buffer.from(`\uFEFF${statement}`, "utf16le"),
    statement.replace("```\n>>>", "```pycon\n>>>").trimEnd(),
    statement.replaceAll("```\n", ""),
    statement.replace("(30, ", "(30,\n...     "),
  ])
    expect(await readFolder(variant)).toEqual(clean);
});

it.each([
  [statement.replace(/^---[^]*---/, ""), "does not begin with its fields"],
  [`${statement}\nAges are whole.\n`, "has text after its examples"],
  [statement.replace("\n10\n", "\n"), "ticket_price(30, True) has no result"],
])("a faulty challenge.md is refused with its cause (%#)", async (text, message) => {
  await expect(readFolder(text)).rejects.toThrow(message);
});
