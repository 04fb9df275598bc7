/** Each folder of fixtures was saved by the first build of its format. Never regenerate them. */

import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { evaluate, makeLeaderboard, readRun, resume } from "../../index.js";
import { viewNode } from "../../reports/node-view.js";
import { readJournal } from "../../trees/journal.js";
import { journalOf, jsonLines, tempDir, treeText } from "../support/files.js";
import { useSandbox } from "../support/sandboxes.js";

const FORMAT_1 = "test/fixtures/format-1";
const FORMAT_2 = "test/fixtures/format-2";
const SAVED = [FORMAT_1, FORMAT_2].flatMap((root) =>
  readdirSync(root).map((name) => join(root, name)),
);
const STOPPED = SAVED.filter((dir) => dir.includes("stopped"));
const DONE = join(FORMAT_1, "done");
const sandbox = useSandbox({ threads: 1, timeoutSeconds: 0.5 });

function editedCopy(source: string, changes: object) {
  const dir = tempDir();
  cpSync(source, dir, { recursive: true });
  const path = join(dir, "manifest.json");
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, "utf8")), ...changes }));
  return dir;
}

it.each(SAVED)("%s opens whole", async (dir) => {
  const run = await readRun(dir);
  expect(run.manifest).toMatchObject(JSON.parse(readFileSync(join(dir, "manifest.json"), "utf8")));
  expect(run.tree).toMatchObject(JSON.parse(treeText(dir)));
  const entries = [];
  for await (const entry of readJournal(dir)) entries.push(entry);
  expect(entries).toMatchObject(journalOf(dir));
});

it("a run of format 1 can be inspected and ranked", async () => {
  const run = await readRun(DONE);
  const [first] = (await viewNode(run, "n1")).nodes[0].evaluations;
  expect(first.transcript.map(({ title }) => title)).toEqual(
    expect.arrayContaining(["Challenge", "Reference", "Tests", "Attempt 1"]),
  );
  expect(makeLeaderboard([run]).entries).toMatchObject([
    { model: "sim:weak", simulated: true, evaluations: 10 },
  ]);
});

it.each(STOPPED)("%s resumes, and keeps what it had", async (saved) => {
  // It was made on another Python, perhaps, and a resume would refuse that change.
  const dir = editedCopy(saved, { sandbox: sandbox.info });
  const before = { journal: journalOf(dir), evaluations: JSON.parse(treeText(dir)).evaluations };
  expect(await resume(dir, { sandbox, maxCalls: 999 })).toMatchObject([
    { status: "done", verdicts: { error: 0 } },
  ]);
  expect(journalOf(dir).slice(0, before.journal.length)).toEqual(before.journal);
  expect((await readRun(dir)).tree.evaluations.slice(0, before.evaluations.length)).toMatchObject(
    before.evaluations,
  );
});

it("a stopped run resumes under another selection rule, and keeps its selections", async () => {
  const options = {
    sandbox,
    challenges: "procedural",
    judge: "tester" as const,
    budget: 30,
    lookahead: 2,
    concepts: ["loops", "sorting"],
  };
  const rule = { exploration: 0, phase1: { epsilon: 1 } };
  const nodesOf = async (dir: string) =>
    (await readRun(dir)).tree.evaluations.map(({ node }) => node);
  const [stopped] = await evaluate({ ...options, maxCalls: 22, out: join(tempDir(), "run") });
  const [anew] = await evaluate({
    ...options,
    mcts: rule,
    maxCalls: 30,
    out: join(tempDir(), "run"),
  });
  const before = await nodesOf(stopped.dir);
  expect((await nodesOf(anew.dir)).slice(0, before.length)).not.toEqual(before);

  const { settings } = (await readRun(anew.dir)).manifest;
  for (const format of [1, 2]) {
    const dir = editedCopy(stopped.dir, { settings, formatVersion: format });
    const journal = journalOf(dir).filter(({ type }) => format > 1 || type !== "selection");
    writeFileSync(join(dir, "journal.jsonl"), jsonLines(journal));
    expect(await resume(dir, { sandbox, maxCalls: 999 })).toMatchObject([{ status: "done" }]);
    expect((await nodesOf(dir)).slice(0, before.length)).toEqual(before);
    expect(journalOf(dir).slice(0, journal.length)).toEqual(journal);
  }
});

it("a run of a later format is refused, not misread", async () => {
  await expect(readRun(editedCopy(DONE, { formatVersion: 99 }))).rejects.toThrow(
    /format 99.*Upgrade/,
  );
});
