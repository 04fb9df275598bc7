/** Every target here is a file that the test itself made. */

import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { checkBuild } from "../../sandbox/check-build.js";
import { openSandbox } from "../../sandbox/open-sandbox.js";
import { findOnPath } from "../../sandbox/process/host-files.js";
import type { CppBuild } from "../../sandbox/sandbox.js";
import { tempDir, tempFile, tempFolder } from "../support/files.js";
import { describeWith, THOROUGH } from "../support/needs.js";
import { runProgram, runUnconfined } from "../support/programs.js";
import { COMPILER, hasCompiler, hasNative, useSandbox } from "../support/sandboxes.js";
import { SECRET } from "../support/targets.js";

const PUTS = 'extern "C" int puts(const char *);\n';
const printing = (text: string) => `${PUTS}int main(int, char **args) { puts(${text}); }`;
const assembling = (directive: string) =>
  `asm(R"(.data\nword: ${directive}\n.byte 0\n.text)");\nextern char word[];\n${printing("word")}`;

/** What a host file holds, and a source that prints the secret if the compiler reads that file. */
const READS: Record<string, [string, (path: string) => string]> = {
  "#include": [`"${SECRET}"`, (path) => printing(`\n#include "${path}"\n`)],
  "#include with a relative path": [
    `"${SECRET}"`,
    (path) => printing(`\n#include <${"../".repeat(20)}${path}>\n`),
  ],
  ".incbin": [SECRET, (path) => assembling(`.incbin "${path}"`)],
  ".include": [`.ascii "${SECRET}"\n`, (path) => assembling(`.include "${path}"`)],
};

describeWith(hasCompiler)("the compiler", () => {
  const sandbox = useSandbox({ backend: "native", threads: 1 });
  const run = (program: string, build: Partial<CppBuild> = {}) =>
    sandbox.run({ kind: "stdin", program, build: { language: "cpp", ...build }, inputs: [""] });

  /** Builds a source outside the sandbox and runs it. Returns its output and the compiler's. */
  const control = async (source: string, ...flags: string[]) => {
    const folder = tempFolder({ "program.cpp": source });
    const command = [COMPILER ?? "", ...flags, "-I.", "program.cpp", "-o", "program"];
    const { stderr } = await runUnconfined(command, folder);
    const { stdout } = await runUnconfined([join(folder, "program")], folder);
    return { stdout, stderr };
  };

  it.each(Object.entries(READS).filter(([name]) => THOROUGH || !name.includes("relative")))(
    "cannot read a host file by %s, as it can unconfined",
    async (_name, [content, sourceFor]) => {
      const source = sourceFor(tempFile("host.txt", content));
      const result = await run(source);
      expect(result).toMatchObject({ kind: "program-unloadable", exception: "CompileError" });
      expect(JSON.stringify(result)).not.toContain(SECRET);
      expect((await control(source)).stdout).toBe(`${SECRET}\n`);
    },
  );

  // Only GCC opens the file that #line names.
  if (COMPILER?.endsWith("/g++"))
    it("cannot quote a host file in an error, as it can unconfined", async () => {
      const source = `#line 1 "${tempFile("host.txt", `${SECRET}\n`)}"\nwrong;`;
      const result = await run(source);
      expect(result).toMatchObject({ message: expect.stringContaining("host.txt:1") });
      expect(JSON.stringify(result)).not.toContain(SECRET);
      expect((await control(source)).stderr).toContain(SECRET);
    });

  it("cannot read another built program, as it can unconfined", async () => {
    const other = (await runProgram(sandbox, "cpp", printing("*args"), [""])).tests[0].value;
    const source = assembling(`.incbin "${other?.trim()}", 1, 3`);
    expect(await run(source)).toMatchObject({ exception: "CompileError" });
    expect((await control(source)).stdout).toBe("ELF\n");
  });

  // No directive names a file to write, so an option stands in for a flaw in the compiler.
  it("cannot write a host file, as it can unconfined", async () => {
    const path = join(tempDir(), "host.txt");
    const [source, flags] = ["int main() {}", ["-MD", "-MF", path]];
    expect(await run(source, { flags })).toMatchObject({ exception: "CompileError" });
    expect(existsSync(path)).toBe(false);
    await control(source, ...flags, "-fsyntax-only");
    expect(existsSync(path)).toBe(true);
  });

  it("keeps a file to include in its own folder, whatever its name", async () => {
    const path = join(tempDir(), "word.h");
    const includes = { [path]: '"word"' };
    expect(await run(printing('\n#include "word.h"\n'), { includes })).toMatchObject({
      tests: [{ value: "word\n" }],
    });
    expect(existsSync(path)).toBe(false);
  });

  it("reports an error with its line", async () => {
    expect(await run("int main() {\n  return missing;\n}")).toEqual({
      kind: "program-unloadable",
      status: "error",
      exception: "CompileError",
      message: expect.stringMatching(/^CompileError: program\.cpp:2:\d+: error: .*missing/),
    });
  });

  const doublings = Array.from({ length: 40 }, (_, n) => `#define A${n + 1} A${n} A${n}\n`);
  if (THOROUGH)
    it.each([
      ["memory", `#define A0 0,\n${doublings.join("")}#define ALL(x) x\nint a[] = {ALL(A40)};`],
      ["time", `asm(R"(${".rept 9999\n".repeat(3)}${".endr\n".repeat(3)})");`],
      ["disk", 'asm(".data\\n.fill 600000000, 1, 1\\n.text");'],
    ])("reports a source that exhausts its %s, and goes on working", async (name, source) => {
      expect(await run(`${source}\nint main() {}`)).toMatchObject({
        kind: "program-unloadable",
        message: "CompileError: the compiler ran out of time, memory or disk.",
      });
      expect(await run(printing(`"${name}"`))).toMatchObject({ tests: [{ value: `${name}\n` }] });
    });

  it("passes the self-test", async () => {
    expect(await checkBuild(sandbox, { language: "cpp" })).toEqual({
      version: expect.stringMatching(/\d+\.\d+/),
    });
  });
});

describeWith(hasNative)("with no compiler on PATH", () => {
  it("the self-test gives the remedy", async () => {
    const folder = tempDir();
    symlinkSync(findOnPath("python3") ?? "", join(folder, "python3"));
    vi.stubEnv("PATH", folder);
    const sandbox = await openSandbox({ backend: "native", threads: 1 }).finally(() =>
      vi.unstubAllEnvs(),
    );
    onTestFinished(() => sandbox.close());
    expect(await checkBuild(sandbox, { language: "cpp" })).toEqual({
      problem: expect.stringMatching(/neither g\+\+ nor clang\+\+ is on PATH\. C\+\+ needs/),
    });
  });
});
