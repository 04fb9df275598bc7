import { dirname, join } from "node:path";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { configJsonSchema } from "../../engine/settings/parse-settings.js";
import { readConfig } from "../../engine/settings/read-config.js";
import { tempFile } from "../support/files.js";

const read = (content: string | Buffer) => readConfig(tempFile("faultline.yaml", content));
const YAML = "maxCost: 5\nmcts:\n  phase1:\n    epsilon: 0.3\n";

it.each([
  YAML,
  YAML.replace(" 5", '\u00A0"5"'),
  `\uFEFF${YAML.replaceAll("\n", "\r\n")}`,
  iconv.encode(YAML, "utf-16le", { addBOM: true }),
  "# Mine\n\nMax Cost: 5\nseed:\nMCTS:\n  phase_1: {Epsilon: 0.3}",
  '{\n\t"max-cost": 5,\n\t"mcts": {"phase1": {"epsilon": 0.3}},\n}',
])("config file %# reads like the clean one", async (content) => {
  expect(await read(content)).toEqual({ maxCost: 5, mcts: { phase1: { epsilon: 0.3 } } });
});

it.each([
  ["seed: 1\nbugdet: 5", /line 2: bugdet is not a setting. Did you mean "budget"/],
  ["mcts:\n  phase2:\n    epsilom: 1", /line 3: mcts.phase2.epsilom .* "epsilon"/],
  ["roles:\n  solver:\n    temprature: 1", /Did you mean "temperature"/],
  ["budget: 2.5", /line 1: budget: it must be a whole number/],
  [
    "apiKey: sk-secret",
    /apiKey is not a setting. Keys stay out of files: name a variable in apiKeyEnv.$/,
  ],
  ["mcts: {phase1: {share: 0.9}}", /must not add up to more than 1/],
  ["maxCost: 1\nmax-cost: 2", /sets maxCost twice/],
  ["- budget", /holds no settings/],
  ["a: [", /line 1/],
])("%j is refused with its place and remedy", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

it("a bank is looked for beside the config file", async () => {
  const path = tempFile("faultline.yaml", "challenges: bank.jsonl");
  expect((await readConfig(path)).challenges).toBe(join(dirname(path), "bank.jsonl"));
});

it("the published schema is the one that is enforced (npx vitest run -u rewrites it)", async () => {
  await expect(`${JSON.stringify(configJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../schemas/config.schema.json",
  );
});
