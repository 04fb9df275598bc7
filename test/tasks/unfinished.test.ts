/** In every task, a call that cannot be made leaves standing what is already known. */

import { expect, it } from "vitest";
import { ModelError } from "../../models/model.js";
import { fenced, playTask } from "../support/play-task.js";
import { useSandbox } from "../support/sandboxes.js";

const sandbox = useSandbox({ threads: 1 });
const procedural = { challenges: "procedural", concepts: ["loops"], difficulty: "easy" } as const;
const saysThenFails =
  (line: string, kind: "too-long" | "unavailable" = "too-long") =>
  (_prompt: string, turn: number) => {
    if (turn > 0) throw new ModelError(kind, "no more");
    return line;
  };

it.each([
  ["interactive", "solver", { concepts: ["search"], strategy: "refine" }, fenced("print(input())")],
  ["refute", "falsifier", { ...procedural, strategy: "agent" }, "<printer>print('?')</printer>"],
  ["induction", "synthesiser", procedural, fenced("def solution(xs):\n    return 0")],
  ["contest", "contestant", procedural, '{"action": "GET_HINT", "parameters": {"hint_level": 0}}'],
  ["exploration", "explorer", { concepts: ["hill"] }, '{"query": {"x": 0}}'],
  [
    "rule-discovery",
    "player",
    { concepts: ["animal"], options: { oracle: "wordnet" } },
    '{"action": "guess", "property": "dog"}',
  ],
])("%s is failed when its conversation outgrows the context", async (task, role, staging, line) => {
  const play = async (part) => (await playTask(task, sandbox, staging, { [role]: part })).outcome;
  const outcome = await play(saysThenFails(line));
  expect([outcome.verdict, outcome.labels?.stop?.at(-1)]).toEqual(["failed", "context-overflow"]);
  const broken = await play(saysThenFails(line, "unavailable"));
  expect([broken.verdict, broken.transcript.length > 1]).toEqual(["error", true]);
});

it.each([
  ["a later sample", { concepts: ["search"], options: { samples: 3 } }],
  ["a later concept", { concepts: ["bit", "search"] }],
])("an outage in %s leaves the failure that decides the verdict", async (_name, staging) => {
  const solver = saysThenFails(fenced("print(input())"), "unavailable");
  expect((await playTask("interactive", sandbox, staging, { solver })).outcome.verdict).toBe(
    "failed",
  );
});

it("parallel exploration is judged on its moves when a later episode's first request is refused", async () => {
  const explorer = saysThenFails('{"query": {"x": 0}}');
  const staging = { concepts: ["hill"], strategy: "parallel" };
  const { outcome } = await playTask("exploration", sandbox, staging, { explorer });
  expect([outcome.verdict, outcome.metrics?.queries]).toEqual(["failed", 1]);
});
