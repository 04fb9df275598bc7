import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { dataFile, dataLines } from "../support/data.js";
import { faultlineJson } from "../support/faultline.js";
import { jsonLines, tempFile } from "../support/files.js";
import { describeWith, describeWithData, THOROUGH, thoroughIt } from "../support/needs.js";
import { BACKENDS, hasNative, useSandbox } from "../support/sandboxes.js";

describeWithData("real model output", () => {
  for (const [backend, present] of BACKENDS) {
    describeWith(present)(backend, () => {
      const every = THOROUGH ? 1 : backend === "native" ? 4 : 82;
      const some = (name: string) =>
        dataLines(`humaneval/${name}.jsonl`).filter((_, i) => i % every === 0);

      it(`agrees with OpenAI's harness on one in ${every} of GPT-4's 164 programs`, async () => {
        const files = [
          "--bank",
          dataFile("humaneval/HumanEval.jsonl.gz"),
          "--samples",
          tempFile("samples.jsonl", jsonLines(some("gpt-4-samples"))),
        ];
        const grades = await faultlineJson(["grade", ...files, "--sandbox", backend]);
        if (every === 1) expect(grades).toMatchObject({ passed: 140, passAtK: { 1: 0.8537 } });
        expect(grades.results.map(({ taskId, status }) => [taskId, status === "passed"])).toEqual(
          some("expected").map((row) => [row.task_id, row.sample_passes]),
        );
        if (every === 1) expect(grades.results[39].status).toBe("timeout");
      });
    });
  }

  describeWith(hasNative)("the published Llama attempts", () => {
    // The rows were made with ten seconds.
    const sandbox = useSandbox({ backend: "native", timeoutSeconds: THOROUGH ? 10 : 1 });

    thoroughIt("agrees with plain CPython on every stable row", async () => {
      const { nodes } = JSON.parse(
        readFileSync(dataFile("prismbench/llama-3.1-70b-tree.json"), "utf8"),
      );
      const rows = dataLines("prismbench/expected-verdicts.jsonl").filter((row) => !row.unstable);
      const words = { passed: "pass", failed: "fail", error: "error" };
      const ours = await Promise.all(
        rows.map(async ({ node, run, attempt }) => {
          const tried = nodes.find(({ id }) => id === node).run_results[run].data_trail[attempt];
          const result = await sandbox.run({
            kind: "suite",
            program: tried.solution_code,
            suite: tried.test_cases,
            entryPoint: "solution",
          });
          if (result.kind !== "ran")
            return { node, run, attempt, unloadable: result.kind !== "fault" };
          // Plain CPython had no memory limit, so there a hog ran until its time was up.
          if (result.tests.some(({ status }) => !(status in words)))
            return { node, run, attempt, timeout: true };
          return {
            node,
            run,
            attempt,
            tests: Object.fromEntries(
              result.tests.map(({ name, status }) => [name, words[status]]),
            ),
          };
        }),
      );
      expect(rows).toHaveLength(283);
      expect(ours).toEqual(
        rows.map(({ load_error, ...row }) => (load_error ? { ...row, unloadable: true } : row)),
      );
    });
  });
});
