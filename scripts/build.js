// Compiles the package into dist/. Written for Node, so that it runs on every system.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { bundleViewer } from "./bundle-viewer.js";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

// `npm run typecheck` checks the types, so the build only emits.
rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync(
  process.execPath,
  [tsc, "--project", "tsconfig.build.json", "--noCheck"],
  {
    stdio: "inherit",
  },
);
if (status !== 0) process.exit(1);
for (const folder of ["languages", "sandbox", "tasks"]) {
  for (const name of readdirSync(folder, { recursive: true })) {
    if (/\.(?:py|hpp|cjs|yaml)$/.test(name)) cpSync(`${folder}/${name}`, `dist/${folder}/${name}`);
  }
}
bundleViewer();

// The built-in bank ships as one file, which is quicker to read and smaller than its folders.
const { readBank } = await import("../dist/datasets/banks/read-bank.js");
const { toBankLine } = await import("../dist/datasets/banks/write-bank.js");
const bank = await readBank("banks/core");
cpSync("banks/starter", "dist/banks/starter", { recursive: true });
writeFileSync("dist/banks/core.jsonl", bank.map((each) => `${toBankLine(each)}\n`).join(""));
chmodSync("dist/cli/main.js", 0o755);
