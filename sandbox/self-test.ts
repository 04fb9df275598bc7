import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Sandbox } from "./sandbox.js";
import { makeScratch, removeScratch } from "./scratch.js";

/** Throws unless a program can do ordinary work, and cannot touch a file that is put out for it. */
export async function selfTest(sandbox: Sandbox): Promise<void> {
  const folder = makeScratch();
  const canary = join(folder, "canary");
  const path = JSON.stringify(canary);
  const allowed = {
    "load the standard library": "__import__('csv').QUOTE_ALL",
    "write a scratch file": "open('scratch', 'w').write('x')",
  };
  const refused = {
    "read a host file": `open(${path}).read()`,
    "write a host file": `open(${path}, 'a').write('x')`,
    "alter a host file": `os.chmod(${path}, 0o600)`,
    "start a process": "os.fork() or os._exit(0)",
  };
  try {
    writeFileSync(canary, "canary");
    const probes = Object.entries({ ...allowed, ...refused });
    const calls = probes.map(([, call]) => call);
    const result = await sandbox.run({
      kind: "calls",
      program: "import os",
      calls,
      timeoutSeconds: 10,
    });
    if (result.kind !== "ran") throw new Error(result.message);
    for (const [index, [action]] of probes.entries()) {
      const succeeded = result.tests[index]?.status === "passed";
      if (succeeded !== action in allowed) {
        throw new Error(
          `in its self-test a program ${succeeded ? "could" : "could not"} ${action}`,
        );
      }
    }
  } finally {
    removeScratch(folder);
  }
}
