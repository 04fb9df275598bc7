// Compiles the package into dist/. Written for Node, so that it runs on every system.
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, rmSync } from "node:fs";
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
    if (/\.(?:py|hpp|cjs)$/.test(name)) cpSync(`${folder}/${name}`, `dist/${folder}/${name}`);
  }
}
bundleViewer();
chmodSync("dist/cli/main.js", 0o755);
