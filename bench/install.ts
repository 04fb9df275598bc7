/** Installs the package outside the checkout, as a user would. It needs the npm registry. */

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Estimate } from "../engine/estimate.js";
import type { RunSummary } from "../trees/run-summary.js";
import { inTempDir, report, seconds } from "./measure.js";

const COMMAND = "node_modules/.bin/faultline";

export function install(): Promise<void> {
  return inTempDir(async (dir) => {
    execFileSync("npm", ["pack", "--pack-destination", dir], { stdio: "ignore" });
    const { name, version } = JSON.parse(readFileSync("package.json", "utf8")) as {
      name: string;
      version: string;
    };
    const sources = {
      tarball: join(dir, `${name}-${version}.tgz`),
      git: `git+${pathToFileURL(process.cwd()).href}`,
    };
    report("the tarball", `${(statSync(sources.tarball).size / 1e6).toFixed(1)} MB`);
    for (const [kind, source] of Object.entries(sources))
      await checkInstall(kind, source, join(dir, kind));
  });
}

async function checkInstall(kind: string, source: string, cwd: string): Promise<void> {
  const run = (command: string, ...args: string[]): string =>
    execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  run("npm", "install", source, "typescript");

  for (const sandbox of ["native", "wasm"]) {
    const output = run(COMMAND, "run", "--budget", "10", "--sandbox", sandbox, "--json");
    const [{ verdicts }] = (JSON.parse(output) as { runs: [RunSummary] }).runs;
    report(`from ${kind}, on ${sandbox}`, JSON.stringify(verdicts), [
      "passes, and no error",
      verdicts.passed > 0 && verdicts.error === 0,
    ]);
  }
  const dryRun = run(COMMAND, ..."run --challenges core --search flat --dry-run --json".split(" "));
  const { evaluations } = (JSON.parse(dryRun) as { estimate: Estimate }).estimate;
  report("the built-in bank", `${evaluations} challenges`, ["150 or more", evaluations >= 150]);
  run(COMMAND, "report", "--html", "report.html");
  const htmlBytes = statSync(join(cwd, "report.html")).size;
  report("report --html", `${(htmlBytes / 1e3).toFixed(0)} kB`);

  const example = /```ts\n([^]*?)```/g;
  writeFileSync(
    join(cwd, "own.mts"),
    [...readFileSync("docs/library.md", "utf8").matchAll(example)][1]?.[1] ?? "",
  );
  run("node_modules/.bin/tsc", "--strict", "--module", "nodenext", "own.mts");
  const done = run("node", "own.mjs").match(/status: 'done'/g)?.length ?? 0;
  report("its own model, strategy and task", `${done} runs done`, ["2", done === 2]);

  const times: number[] = [];
  while (times.length < 11)
    times.push(await seconds(() => Promise.resolve(run(COMMAND, "--help"))));
  const median = 1000 * (times.toSorted((a, b) => a - b)[5] ?? NaN);
  report("--help", `${median.toFixed(0)} ms`, ["under 300", median < 300]);
}
