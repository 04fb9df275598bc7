/** The self-test of a language other than Python. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Build, Sandbox } from "./sandbox.js";
import { makeScratchFolder, removeScratchFolder } from "./scratch.js";

export type BuildCheck = { readonly version: string } | { readonly problem: string };

/** Each program prints its tool's version, and then whether it could read the file that is its input. */
const CPP_PROBE = `#include <stdio.h>
int main() {
  char path[4096];
  printf("%s\\n%d", __VERSION__, fgets(path, sizeof path, stdin) && fopen(path, "r"));
}`;
const JAVASCRIPT_PROBE = `const fs = require("node:fs");
console.log(globalThis.Deno ? "Deno " + Deno.version.deno : "Node " + process.versions.node);
const path = fs.readFileSync(0, "utf8");
try { fs.readFileSync(path); console.log(1); } catch { console.log(0); }`;

const CPP_REMEDY =
  "C++ needs g++ or clang++ on PATH, with the static C and C++ libraries, and the native sandbox.";

/** Returns why programs in this language cannot be run, unless one runs and cannot read a host file. */
export async function checkBuild(sandbox: Sandbox, { language }: Build): Promise<BuildCheck> {
  const folder = makeScratchFolder();
  const canary = join(folder, "canary");
  try {
    writeFileSync(canary, "canary");
    const program = language === "cpp" ? CPP_PROBE : JAVASCRIPT_PROBE;
    const result = await sandbox.run({
      kind: "stdin",
      program,
      build: { language },
      inputs: [canary],
      timeoutSeconds: 10,
    });
    const { value = "", message = "" } =
      result.kind === "ran" ? (result.tests[0] ?? {}) : { value: "", ...result };
    const [version = "", hasRead] = value.trim().split("\n");
    if (hasRead === "0") return { version };
    const cause =
      hasRead === "1"
        ? "In its self-test a program could read a host file"
        : message.split("\n", 1).join("");
    return {
      problem: `${cause.replace(/\.$/, "")}. ${language === "cpp" ? CPP_REMEDY : ""}`.trim(),
    };
  } finally {
    removeScratchFolder(folder);
  }
}
