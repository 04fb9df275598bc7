import { spawnSync } from "node:child_process";
import { delimiter, dirname } from "node:path";
import fc from "fast-check";
import { expect, vi } from "vitest";

// The tests of the sandbox itself start their own.
vi.mock("../../sandbox/pool.js", async (importOriginal) => {
  const { startSandboxPool } = await importOriginal<typeof import("../../sandbox/pool.js")>();
  const reused = (await import("./reused-pools.js")).reusePools(startSandboxPool);
  const needsOwn = () =>
    process.env.FAULTLINE_THOROUGH === "1" ||
    /test.sandbox./.test(expect.getState().testPath ?? "");
  return { startSandboxPool: (...args) => (needsOwn() ? startSandboxPool : reused)(...args) };
});

fc.configureGlobal({ seed: 20261221, numRuns: process.env.FAULTLINE_THOROUGH === "1" ? 200 : 30 });

// No test may find a real key, or an address that leads off this machine.
for (const name of Object.keys(process.env)) {
  if (/_API_KEY$|^OPENAI_|^GOOGLE_|^AZURE_|^npm_command$/.test(name)) delete process.env[name];
}

// Node reads these certificates at every start, which doubles its cost. The tests need none.
delete process.env.NODE_EXTRA_CA_CERTS;

// A version manager's shim would add a third to the cost of every sandbox that is opened.
if (process.env.FAULTLINE_PYTHON_FOUND === undefined) {
  const { stdout } = spawnSync("python3", ["-c", "import sys; print(sys.executable)"]);
  const python = String(stdout ?? "").trim();
  if (python) process.env.PATH = dirname(python) + delimiter + process.env.PATH;
  process.env.FAULTLINE_PYTHON_FOUND = "1";
}
