import { execFileSync, spawn, spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it, onTestFinished, vi } from "vitest";
import { openSandbox } from "../../sandbox/open-sandbox.js";
import { PROCESS_OUTPUT_FILE } from "../../sandbox/protocol.js";
import { faultline, faultlineJson, start } from "../support/faultline.js";
import { ADD, copyOfPackage, jsonLines, tempDir, tempFile } from "../support/files.js";
import { describeWith, firstUnlessThorough, THOROUGH, thoroughIt } from "../support/needs.js";
import { BACKENDS, hasCompiler, hasNative, statuses, suite } from "../support/sandboxes.js";

const grading = (solution: string) => [
  "grade",
  "--bank",
  tempFile("b", jsonLines([ADD])),
  "--samples",
  tempFile("s", jsonLines([{ task_id: "add", solution }])),
];
const RIGHT = "add = lambda a, b: a + b";

/** The live executors of the one command that was given this folder for its scratch files. */
function executors(scratch: string) {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(`"scratch":"${scratch}`)
        ? [Number(pid)]
        : [];
    } catch {
      return [];
    }
  });
}
const cpuTicks = (pid: number) =>
  Number(readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ")[11]);

/** Starts a command, and waits until its job has been spinning for a while. */
async function spinning(backend: string, solution: string, timeout: string) {
  const scratch = tempDir();
  const running = start(
    [...grading(solution), "--sandbox", backend, "--timeout", timeout, "--json"],
    { env: { TMPDIR: scratch } },
  );
  const busy = (pid: number) => {
    try {
      return cpuTicks(pid) > (backend === "wasm" ? 300 : 30);
    } catch {
      return false;
    }
  };
  await vi.waitUntil(() => executors(scratch).some(busy), 90_000);
  return { ...running, scratch };
}

for (const [backend, present] of firstUnlessThorough(1, BACKENDS)) {
  describeWith(present && process.platform === "linux")(`the processes of ${backend}`, () => {
    it("are gone with their scratch files after a SIGKILL and the next start", async () => {
      const { child, scratch } = await spinning(
        backend,
        "open('litter', 'w')\nwhile True: pass",
        "999",
      );
      child.kill("SIGKILL");
      await expect.poll(() => executors(scratch), { timeout: 30_000 }).toEqual([]);
      expect(
        (
          await faultlineJson([...grading(RIGHT), "--sandbox", backend], {
            env: { TMPDIR: scratch },
          })
        ).passed,
      ).toBe(1);
      expect([executors(scratch), readdirSync(scratch)]).toEqual([[], []]);
    });

    it("burn no CPU after a job has ended, whatever it left running", async () => {
      const scratch = tempDir();
      vi.stubEnv("TMPDIR", scratch);
      const sandbox = await openSandbox({ backend, threads: 1, timeoutSeconds: 0.2 }).finally(() =>
        vi.unstubAllEnvs(),
      );
      const spin = "def spin():\n    while True: pass\n";
      const later =
        backend === "wasm"
          ? "import asyncio\nasyncio.get_event_loop().call_soon(spin)"
          : "import threading\nthreading.Thread(target=spin, daemon=True).start()";
      for (const start of ["spin()", later])
        await sandbox.run({ kind: "calls", program: spin + start, calls: [] });
      const ticks = () => executors(scratch).reduce((sum, pid) => sum + cpuTicks(pid), 0);
      const quietForASecond = async () => {
        const before = ticks();
        await sleep(1000);
        return ticks() - before < 5;
      };
      await expect.poll(quietForASecond, { timeout: 30_000 }).toBe(true);
      await sandbox.close();
    });

    it("are replaced if they die, and the job gets its right verdict", async () => {
      const scratch = tempDir();
      vi.stubEnv("TMPDIR", scratch);
      const sandbox = await openSandbox({ backend, threads: 1 }).finally(() => vi.unstubAllEnvs());
      const result = statuses(
        sandbox,
        suite("import time\ndef f():\n    time.sleep(1.5)\n    return 1", "assert f()"),
      );
      await sleep(500);
      const victims = executors(scratch);
      expect(victims.length).toBeGreaterThan(0);
      for (const pid of victims) spawnSync("kill", ["-9", `${pid}`]);
      expect(await result).toEqual(["passed"]);
      await sandbox.close();
      expect([executors(scratch), readdirSync(scratch)]).toEqual([[], []]);
    });
  });
}

/** The live processes that work in this folder or below it. */
function workingIn(folder: string) {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      return /^\d/.test(pid) && readlinkSync(`/proc/${pid}/cwd`).startsWith(`${folder}/`)
        ? [Number(pid)]
        : [];
    } catch {
      return [];
    }
  });
}

/** Kills Faultline once a program is running, which by default it shows by printing. */
async function expectEndWithFaultline(
  backend: string,
  language: string,
  program: string,
  running = (pid: number) =>
    Boolean(statSync(`/proc/${pid}/cwd/${PROCESS_OUTPUT_FILE}`, { throwIfNoEntry: false })?.size),
) {
  const scratch = tempDir();
  const job = { kind: "stdin", program, build: { language }, inputs: [""], timeoutSeconds: 999 };
  const script = `
    const { openSandbox } = await import("./dist/sandbox/open-sandbox.js");
    const sandbox = await openSandbox({ backend: "${backend}", threads: 1 });
    await sandbox.run(${JSON.stringify(job)});`;
  const child = spawn(process.execPath, ["--input-type=module", "-e", script], {
    env: { ...process.env, TMPDIR: scratch },
  });
  onTestFinished(() => {
    child.kill("SIGKILL");
    for (const pid of workingIn(scratch)) spawnSync("kill", ["-9", `${pid}`]);
  });
  await vi.waitUntil(() => workingIn(scratch).some(running), { timeout: 90_000, interval: 100 });
  child.kill("SIGKILL");
  await expect.poll(() => workingIn(scratch), { timeout: 10_000, interval: 100 }).toEqual([]);
}

// Each of these starts another sandbox. On native, the test of C++ below takes the same path.
for (const [backend, present] of THOROUGH ? BACKENDS : []) {
  describeWith(present && process.platform === "linux")(`JavaScript on ${backend}`, () => {
    it("ends when Faultline is killed, even if it never yields", () =>
      expectEndWithFaultline(
        backend,
        "javascript",
        'require("node:fs").writeSync(1, "running"); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);',
      ));

    if (backend === "wasm")
      it("ends when Faultline is killed, even if it stops every other thread", () =>
        expectEndWithFaultline(
          backend,
          "javascript",
          'process.on("worker", (each) => each.terminate()); setTimeout(() => require("node:fs").writeSync(1, "running"), 1000); setInterval(() => {}, 1000);',
        ));
  });
}

describeWith(hasCompiler)("C++", () => {
  it("ends when Faultline is killed", () =>
    expectEndWithFaultline(
      "native",
      "cpp",
      '#include <unistd.h>\nint main() { write(1, "running", 7); for (;;) pause(); }',
    ));

  if (THOROUGH)
    it("has its compiler end when Faultline is killed", () =>
      expectEndWithFaultline(
        "native",
        "cpp",
        `asm(R"(${".rept 9999\n".repeat(3)}${".endr\n".repeat(3)})");`,
        (pid) => existsSync(`/proc/${pid}/cwd/program.cpp`) && cpuTicks(pid) > 50,
      ));
});

describeWith(hasNative && BACKENDS[1][1])("choosing a back end", () => {
  const noPython = () => ({ env: { PATH: tempDir() }, cwd: tempDir() });

  thoroughIt("takes native where its self-test holds", async () => {
    const report = await faultlineJson(["doctor"], { env: { GROQ_API_KEY: "never-shown" } });
    expect(report).toMatchObject({
      sandbox: "native",
      backends: [
        { works: true, protections: expect.arrayContaining(["seccomp allow list"]) },
        { works: true },
      ],
    });
    expect(report.keys.filter(({ set }) => set)).toEqual([
      { provider: "groq", variable: "GROQ_API_KEY", set: true, source: "environment" },
    ]);
    expect(JSON.stringify(report)).not.toContain("never-shown");
  });

  thoroughIt("takes wasm with no Python on PATH, and records it", async () => {
    const { runs } = await faultlineJson(
      ["run", "--budget", "2", "--challenges", "procedural", "--model", "sim:strong"],
      noPython(),
    );
    expect(runs[0]).toMatchObject({
      status: "done",
      sandbox: { backend: "wasm" },
      verdicts: { error: 0 },
    });
    expect(runs[0].verdicts.passed).toBeGreaterThan(0);
  });

  it.each([
    ["the kernel has no Landlock", "landlock.CREATE_RULESET = 9999", /no Landlock/],
    ["Landlock does not hold", "landlock.restrict = lambda _: None", /could read a host file/],
    ["seccomp does not hold", "seccomp.install = lambda _: None", /could alter a host file/],
  ])("does not take native where %s", async (_name, sabotage, problem) => {
    // A stand-in interpreter that breaks one wall before the executor starts.
    const folder = tempDir();
    const python = execFileSync("python3", ["-c", "import sys; print(sys.executable)"], {
      encoding: "utf8",
    }).trim();
    const script = `#!${python}\nimport sys\nif "-I" in sys.argv:\n    sys.exit(print(__file__))\nsys.path.insert(0, sys.argv[-2])\nfrom faultline import executor, landlock, seccomp\ndel sys.path[:2]\n${sabotage}\nexecutor.main(sys.argv[-1])`;
    writeFileSync(join(folder, "python3"), script, { mode: 0o755 });
    const env = { PATH: folder };
    expect(await faultline([...grading(RIGHT), "--sandbox", "native"], { env })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(problem),
    });
    if (THOROUGH && sabotage.includes("9999"))
      expect((await faultlineJson(grading(RIGHT), { env })).passed).toBe(1);
  });

  it("refuses with neither, naming both remedies", () => {
    const cwd = copyOfPackage(/deno/);
    const { status, stderr } = spawnSync(process.execPath, ["dist/cli/main.js", "run"], {
      cwd,
      env: { PATH: cwd },
      encoding: "utf8",
    });
    expect([status, readdirSync(cwd).includes("runs")]).toEqual([2, false]);
    expect(stderr).toMatch(
      /No sandbox works here[^]*native: "python3" is missing[^]*wasm: Deno.*--include=optional/,
    );
  });

  it("native works for a user who is not root", () => {
    const cwd = tempDir();
    chmodSync(cwd, 0o777);
    execFileSync("cp", ["-r", "dist", "package.json", cwd]);
    execFileSync("cp", ["-r", "--parents", "node_modules/piscina", "node_modules/zod", cwd]);
    const script = `
      const { openSandbox } = await import("./dist/sandbox/open-sandbox.js");
      const sandbox = await openSandbox({ backend: "native", threads: 1 });
      await sandbox.run({ kind: "stdin", program: "import os; os.makedirs('a/b'); os.mkdir('a/c', 0)", inputs: [""] });
      console.log((await sandbox.run({ kind: "calls", program: "import os", calls: ["os.getuid() > 0, os.listdir()"] })).tests[0].value);
      await sandbox.close();`;
    const user =
      process.getuid?.() === 0 ? { uid: 65534, gid: 65534, env: { PATH: "/usr/bin" } } : {};
    expect(
      execFileSync(process.execPath, ["--input-type=module", "-e", script], {
        cwd,
        encoding: "utf8",
        ...user,
      }),
    ).toBe("(True, [])\n");
  });
});
