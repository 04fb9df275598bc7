import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { findNearDuplicate } from "../../challenges/near-duplicates.js";
import { readBank } from "../../datasets/banks/read-bank.js";
import { chatServer, simulate } from "../support/chat-server.js";
import { faultline, faultlineJson } from "../support/faultline.js";
import { tempDir, tempFolder } from "../support/files.js";
import { asBankRow, RISES } from "../support/judges.js";
import { killAndResumeDesign } from "../support/kill-design.js";
import { firstUnlessThorough } from "../support/needs.js";

const words = (text: string) => text.split(" ");

it("extends a bank over the levels, after a stop too, and leaves the bank's own lines alone", async () => {
  const own = `# Mine\r\n${JSON.stringify({ ...asBankRow(RISES), mine: 1 })}`;
  const cwd = tempFolder({ "bank.jsonl": own });
  const command = "design --designer sim:strong --count 5 --out bank.jsonl";
  const dry = await faultlineJson(words(`${command} --dry-run`), { cwd });
  expect(dry.estimate).toMatchObject({ evaluations: 4, calls: [12, 44] });
  expect(existsSync(join(cwd, "runs"))).toBe(false);

  const stopped = await faultlineJson(words(`${command} --max-calls 5`), { cwd }, 3);
  expect(stopped.run).toMatchObject({ calls: 5, simulated: true });
  const done = await faultlineJson(words("resume --max-calls 99"), { cwd });
  expect(done).toMatchObject({ challenges: 5, added: 4, run: { dir: stopped.run.dir } });
  expect(Object.values(done.byDifficulty)).toEqual([1, 1, 1, 1, 1]);
  expect(readFileSync(join(cwd, "bank.jsonl"), "utf8").startsWith(`${own}\n`)).toBe(true);
  expect(await faultlineJson(words("verify bank.jsonl"), { cwd })).toMatchObject({ passed: 5 });

  expect((await faultlineJson(words(command), { cwd })).run).toBeUndefined();
  expect((await faultline(["leaderboard"], { cwd })).stderr).toContain("There is no run");
  const unnamed = await faultline(words("design --count 6 --out bank.jsonl"), { cwd });
  expect(unnamed.stderr).toContain("Name a --designer");
});

it("sends a retold challenge back before its judge is paid for, and says when it falls short", async () => {
  let first: Promise<string> | undefined;
  const server = await chatServer(async (request) => {
    if (!request.messages[1].content.startsWith("Design one")) return simulate(request);
    const design = await (first ??= simulate(request));
    return design.replace("</title>", ` ${request.index}</title>`).replace("to 50.", "to 50 .");
  });
  onTestFinished(() => server.close());
  const cwd = tempFolder({ "notes.md": "Our lists are meter readings." });
  const { code, stderr } = await faultline(
    words(
      `design --designer openai:m --base-url ${server.url} --count 2 --out b.jsonl --context notes.md`,
    ),
    { cwd },
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/Too many designs failed to reach 2.*It is too like/);
  expect(stderr).not.toContain("warning");
  expect(await readBank(join(cwd, "b.jsonl"))).toHaveLength(1);
  const prompts = server.requests.map(({ messages }) => messages[1].content);
  expect(prompts.filter((text) => text.includes("Write the brute force"))).toHaveLength(1);
  expect(prompts[0]).toContain("<notes>\nOur lists are meter readings.\n</notes>");
});

it.each(firstUnlessThorough(1, [0, 1, 2, 3, 4, 5]))(
  "is killed at moment %i, and repeats no finished call",
  async (seed) => {
    expect(await killAndResumeDesign(seed, tempDir(), 3)).toEqual({
      wasKilled: true,
      code: 0,
      challenges: 3,
      repeated: 0,
      extraDesigns: 0,
    });
  },
);

it.each([
  ["--out bank.yaml", "is not JSON Lines"],
  ["--out .", "Give --out a file"],
  ["--out bank.yaml/b.jsonl", "Give --out a file"],
  ["--out b.jsonl --count 0", "--count must be a whole number"],
  ["--out b.jsonl --context lost.md", "there is no such file"],
  ["--out b.jsonl --packages no_such_package", "cannot import no_such_package"],
])("refuses %s and writes nothing", async (flags, message) => {
  const cwd = tempDir();
  writeFileSync(join(cwd, "bank.yaml"), "- id: a\n");
  const { code, stderr } = await faultline(words(`design ${flags}`), { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readdirSync(cwd)).toEqual(["bank.yaml"]);
});

it("finds a challenge with other numbers or the same title, but not one with the same preamble", () => {
  const preamble =
    "The table trips has the columns bike, station and minutes, and is sorted by its start. ".repeat(
      2,
    );
  const bank = ["Sum each bike's minutes.", "List idle stations.", "Rank routes by use."].map(
    (task) => ({ title: task, statement: preamble + task }),
  );
  const twin = (title: string, statement: string) =>
    findNearDuplicate({ title, statement }, [...bank, RISES])?.title;
  expect(twin("New", RISES.statement.replace("20,000", "50"))).toBe("Rises");
  expect(twin(" RISES ", "Count the vowels.")).toBe("Rises");
  expect(twin("New", `${preamble}List idle stations.`)).toBe("List idle stations.");
  expect(twin("New", `${preamble}Find the longest trip.`)).toBeUndefined();
});
