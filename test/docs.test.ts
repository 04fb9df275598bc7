import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { readBank } from "../datasets/banks/read-bank.js";
import { readConfig } from "../engine/settings/read-config.js";
import { estimate } from "../index.js";
import { blocks } from "./support/docs.js";
import { faultline, start } from "./support/faultline.js";
import { ADD, jsonLines, tempDir, tempFile } from "./support/files.js";
import { describeWith, firstUnlessThorough, THOROUGH, thoroughIt } from "./support/needs.js";
import { hasRedis, redisServer, saying } from "./support/redis.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

it.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return (
      !existsSync(target) ||
      (anchor &&
        !new RegExp(`^#+ \`?${anchor.replaceAll("-", ".")}\`?$`, "im").test(
          readFileSync(target, "utf8"),
        ))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it("the example config files and bank are read", async () => {
  const config = (page: string) => readConfig(tempFile("faultline.yaml", blocks(page, "yaml")[0]));
  expect(await estimate(await config("docs/configuration.md"))).toMatchObject({
    runs: 2,
    evaluations: 800,
  });
  expect(await estimate(await config("docs/strategies.md"))).toMatchObject({ runs: 1 });
  expect(await readBank(tempFile("bank.yaml", blocks("docs/formats.md", "yaml")[0]))).toMatchObject(
    [{ id: "add", difficulty: "very easy" }],
  );
});

function commandsOf(page: string) {
  const text = blocks(page, "sh").join("").replaceAll("\\\n", "");
  return [...text.matchAll(/\bfaultline ([^#\n]*)/g)].map(([, args]) => args.trim());
}

const SHORT = ["--budget", "1", "--timeout", "1"];

/** In order, in one folder. A run on a hosted model is a dry run, and the others are cut short. */
async function follow(commands: string[]) {
  const cwd = tempDir();
  writeFileSync(join(cwd, "HumanEval.jsonl.gz"), jsonLines([ADD]));
  writeFileSync(join(cwd, "concepts.txt"), "joins\n");
  for (const command of commands) {
    const args = command.split(/ +/);
    if (args[0] === "view" || args[0] === "worker") {
      const { child } = start(args, { cwd });
      onTestFinished(() => void child.kill("SIGKILL"));
      await Promise.any(
        [child.stdout, child.stderr].map((stream) => saying(stream, /http:|is ready/)),
      );
      continue;
    }
    const isHosted = /--(?:model|designer) (?!sim:)/.test(command);
    const more =
      isHosted && args[0] !== "doctor" ? ["--dry-run"] : args[0] !== "run" || THOROUGH ? [] : SHORT;
    if (more === SHORT && command.includes("--task contest"))
      args.push("--task-option", "credits=20000");
    const { code, stderr } = await faultline([...args, ...more], { cwd });
    expect(code, `${command}\n${stderr}`).toBe(0);
    // A dry run writes no bank for the next command.
    if (args[0] === "design" && isHosted) writeFileSync(join(cwd, "bank.jsonl"), jsonLines([ADD]));
  }
}

const WORKERS = "docs/workers.md";

it.each(
  firstUnlessThorough(
    1,
    PAGES.filter((page) => page !== WORKERS && commandsOf(page).length > 0),
  ),
)("the commands of %s run", (page) => follow(commandsOf(page)), 600_000);

describeWith(hasRedis)("with Redis", () => {
  thoroughIt(`the commands of ${WORKERS} run`, async () => {
    const redis = await redisServer();
    onTestFinished(() => redis.stop());
    await follow(commandsOf(WORKERS).map((command) => command.replace(/redis:\S+/, redis.url)));
  });
});
