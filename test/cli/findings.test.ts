import { join } from "node:path";
import { expect } from "vitest";
import { faultline, faultlineJson } from "../support/faultline.js";
import { tempDir, treeText } from "../support/files.js";
import { THOROUGH, thoroughIt } from "../support/needs.js";

const GUIDED = ["run", "--search", "guided", "--challenges", "procedural", "--judge", "tester"];
const SMALLER = ["--concepts", "recursion,sorting,loops,searching,functions", "--budget", "130"];

thoroughIt(
  "a guided run names the pair planted in a simulated model, and how to see it fail",
  async () => {
    const cwd = tempDir();
    const model = "sim:strong:weak=recursion+sorting";
    const { stdout } = await faultline(
      [
        ...GUIDED,
        "--model",
        model,
        "--timeout",
        "0.3",
        "--out",
        "run",
        ...(THOROUGH ? [] : SMALLER),
      ],
      { cwd },
    );
    const findings = stdout.slice(stdout.indexOf("Findings"));
    expect(findings.match(/^Weak [^:]*/gm)).toEqual(["Weak where recursion meets sorting"]);

    const command = /^See one fail: (?:npx )?faultline (.*)/m.exec(findings)![1].split(" ");
    const example = await faultline(command, { cwd });
    expect(example.stdout).toMatch(/^\S+ recursion \+ sorting/);
    expect(example.stdout.match(/^Verdict: \w+/gm)).toEqual(["Verdict: failed"]);

    const [again] = (await faultlineJson(["resume", "run"], { cwd })).runs;
    expect(again.findings).toMatchObject([{ concepts: ["recursion", "sorting"] }]);
  },
);

thoroughIt("a guided run that is stopped resumes to the same tree", async () => {
  const [whole, broken] = [join(tempDir(), "whole"), join(tempDir(), "broken")];
  const args = [...GUIDED, "--budget", "12"];
  await faultlineJson([...args, "--out", whole]);
  await faultlineJson([...args, "--out", broken, "--max-calls", "12", "--concurrency", "3"], {}, 3);
  await faultlineJson(["resume", broken, "--max-calls", "9999"]);
  expect(treeText(broken)).toBe(treeText(whole));
});
