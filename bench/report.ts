import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Report } from "../reports/report.js";
import { sum } from "../stats/moments.js";
import { launchBrowser } from "../test/support/browser.js";
import { inTempDir, measured, report, seconds, timeAndMemory } from "./measure.js";
import { wholeBudget } from "./runs.js";

export function largeReport(): Promise<void> {
  return inTempDir(async (dir) => {
    const [run, file] = [join(dir, "run"), join(dir, "report.html")];
    await measured([
      "run",
      ...wholeBudget(dir),
      "--analyst",
      "sim:average",
      "--budget",
      "2500",
      "--out",
      run,
    ]);
    const { models } = JSON.parse((await measured(["report", run, "--json"])).stdout) as Report;
    const reported = sum(models.flatMap(({ verdicts }) => Object.values<number>(verdicts)));
    const size = (path: string): string => `${(statSync(path).size / 1e6).toFixed(1)} MB`;
    for (const flags of [[], ["--html", file]]) {
      const result = await measured(["report", run, ...flags]);
      report(`report ${flags[0] ?? ""}`, timeAndMemory(result), [
        "2,500 evaluations in under 5 s",
        reported === 2500 && result.seconds < 5,
      ]);
    }
    report("size", `${size(file)}, from a journal of ${size(join(run, "journal.jsonl"))}`);

    const browser = await launchBrowser();
    const page = await browser.newPage();
    const steps: Record<string, () => Promise<unknown>> = {
      "opened, and on to the heat maps": async () => {
        await page.goto(pathToFileURL(file).href);
        await page.getByRole("link", { name: "sim:average" }).click();
        await page.locator("a.cell").first().waitFor();
      },
      "the graph": async () => {
        await page.getByRole("link", { name: "Search graph" }).click();
        await page.locator("circle").last().waitFor();
      },
      "a node": async () => {
        await page.locator(".list a").first().click();
        await page.getByText("Prompts and cost").waitFor();
      },
    };
    for (const [name, step] of Object.entries(steps)) {
      const time = await seconds(step);
      report(name, `${time.toFixed(2)} s`, ["under 3 s", time < 3]);
    }
    await browser.close();
  });
}
