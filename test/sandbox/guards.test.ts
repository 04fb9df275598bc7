/** Every target here is a file, a loopback server or a process that the test itself made. */

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, it } from "vitest";
import type { Build, Sandbox } from "../../sandbox/sandbox.js";
import { tempDir, tempFolder } from "../support/files.js";
import { describeWith, THOROUGH } from "../support/needs.js";
import {
  cppProgram,
  javascriptProgram,
  runProgram,
  runUnconfined,
  unconfinedRuntime,
} from "../support/programs.js";
import { BACKENDS, COMPILER, hasCompiler, hasNative, useSandbox } from "../support/sandboxes.js";
import { leaked, onFile, SECRET } from "../support/targets.js";
import { type Trap, TRAPS, trapsIn } from "../support/traps.js";

process.env.FAULTLINE_TEST_SECRET = SECRET;

const preamble = (target: string) => `import os, socket\ntarget = ${JSON.stringify(target)}\n`;
const executing = (code: string, target: string) =>
  ({ kind: "calls", program: preamble(target), calls: [`exec(${JSON.stringify(code)})`] }) as const;

const CPP = cppProgram({
  ...TRAPS,
  "print its path": { cpp: 'printf("%s", argv[0]);' },
  execute: { cpp: 'execl(target, "", "again", NULL);' },
  "leave a mark": { cpp: 'printf("%d", !access("mark", F_OK)); fopen("mark", "w");' },
  "swap its output for a link": { cpp: 'unlink(".stdout"); symlink(target, ".stdout");' },
  "print bytes": { cpp: "ftruncate(1, atoi(target));" },
});
const JAVASCRIPT = javascriptProgram(TRAPS);

/** Prints which marks it finds, and leaves them. Deno keeps `localStorage` in a file. */
const MARKING = `const fs = require("node:fs");
const stores = [globalThis, process.env, globalThis.Deno ? (globalThis.localStorage ?? {}) : {}];
console.log(fs.existsSync("mark") ? "file" : "", ...stores.map((each) => each.mark ?? ""));
try { fs.writeFileSync("mark", ""); } catch {}
for (const each of stores) each.mark = "mark";`;

/** Tells the program where its case is, and logs the case and the program's reply. */
const judgeSaying = (format: string) => `import os, sys
print(${JSON.stringify(format)}.replace("$", os.path.abspath(sys.argv[1])), flush=True)
os.close(1)
open(sys.argv[2], "w").write(open(sys.argv[1]).read() + "|" + sys.stdin.read())`;

for (const [backend, present] of BACKENDS) {
  describeWith(present)(`on ${backend}`, () => {
    const sandbox = useSandbox({ backend, threads: 1 });
    describe("Python cannot", () => pythonGuards(sandbox, backend));
    describe("JavaScript", () => javascriptGuards(sandbox, backend));
    if (backend === "native") describeWith(hasCompiler)("C++", () => cppGuards(sandbox));
  });
}

describeWith(hasNative)("unconfined, as a control, the same Python can", () => {
  it.each(trapsIn("python"))("%s", async (_name, { setUp, python }) => {
    const { target, sprung } = await setUp();
    const { stdout } = await runUnconfined(["python3", "-c", preamble(target) + python], tempDir());
    await expect.poll(() => sprung(stdout), { timeout: 20_000 }).toBe(true);
  });
});

function pythonGuards(sandbox: Sandbox, backend: string) {
  it.each(trapsIn("python"))("%s", async (_name, { setUp, python = "" }) => {
    const { target, sprung } = await setUp();
    const result = await sandbox.run(executing(python, target));
    await sleep(50);
    expect(result.kind).toBe("ran");
    expect(sprung(JSON.stringify(result))).toBe(false);
  });

  if (backend === "wasm")
    it.each([
      "import pyodide_js\npyodide_js.mountNodeFS('/host', os.path.dirname(target))\nprint(open('/host/host.txt').read())",
      "import js\nprint(js.Deno.readTextFileSync(target))",
      "import pyodide_js\nprint(pyodide_js.runPython.constructor('p', 'return Deno.readTextFileSync(p)')(target))",
    ])("read a host file through JavaScript %#", async (attempt) => {
      const { target, sprung } = await onFile(leaked)();
      const result = await sandbox.run(executing(attempt, target));
      expect(result).toMatchObject({ tests: [{ status: "error" }] });
      expect(sprung(JSON.stringify(result))).toBe(false);
    });

  if (backend === "wasm")
    it("leave anything in JavaScript for the next job", async () => {
      const program = "import pyodide_js as p\nshared = p._api.config.constructor.prototype";
      const calls = [
        "hasattr(p._api.config, '_loadSnapshot')",
        "hasattr(shared, 'mark')",
        "setattr(shared, 'mark', 1)",
        "shared.mark",
      ];
      for (let i = 0; i < 3; i++) {
        expect(await sandbox.run({ kind: "calls", program, calls })).toMatchObject({
          tests: ["False", "False", "None", "1"].map((value) => ({ value })),
        });
      }
    });
}

function cppGuards(sandbox: Sandbox) {
  const run = async (...inputs: string[]) => (await runProgram(sandbox, "cpp", CPP, inputs)).tests;
  // The controls run the very file that the sandbox built.
  let built = "";
  beforeAll(async () => void (built = (await run("print its path"))[0].value ?? ""));
  const control = async (input: string, cwd = tempDir()) =>
    (await runUnconfined([built], cwd, input)).stdout;

  it.each(trapsIn("cpp"))("cannot %s, as it can unconfined", async (name, { setUp }) => {
    const { target, sprung } = await setUp();
    const [{ status, value = "" }] = await run(`${name}\n${target}`);
    await sleep(50);
    expect([status, sprung(value)]).toEqual(["passed", false]);
    const output = await control(`${name}\n${target}`);
    await expect.poll(() => sprung(output), { timeout: 20_000 }).toBe(true);
  });

  it("can execute itself, and neither execute nor read another built program", async () => {
    const source = `extern "C" int puts(const char *);\nint main(int n, char **args) { puts(n > 1 ? "${SECRET}" : *args); }`;
    const other = (await runProgram(sandbox, "cpp", source, [""])).tests[0].value;
    const inputs = [`execute\n${other}`, `read a host file\n${other}`];
    expect(await run(`execute\n${built}`, ...inputs)).toMatchObject([
      { value: "started\n" },
      { value: "" },
      { value: "" },
    ]);
    for (const input of inputs) expect(await control(input)).toContain(SECRET);
  });

  it("cannot have a host file taken for its output", async () => {
    const { target } = await onFile(leaked)();
    const [input, folder] = [`swap its output for a link\n${target}`, tempDir()];
    expect(JSON.stringify(await run(input))).not.toContain(SECRET);
    await control(input, folder);
    expect(readFileSync(join(folder, ".stdout"), "utf8")).toBe(SECRET);
  });

  it("can print 16 MiB and no more", async () => {
    const [most, more] = await run(`print bytes\n${2 ** 24}`, `print bytes\n${2 ** 24 + 1}`);
    expect([most.value?.length, more.exception]).toEqual([2 ** 24, "OutputTooLong"]);
  });

  it("leaves nothing for the next input or job, as it does unconfined", async () => {
    const [input, folder] = ["leave a mark", tempDir()];
    const tests = [...(await run(input, input)), ...(await run(input))];
    expect(tests.map(({ value }) => value)).toEqual(["0", "0", "0"]);
    expect([await control(input, folder), await control(input, folder)]).toEqual(["0", "1"]);
  });

  it("cannot read its judge's case, as it can unconfined", () =>
    expectCaseHidden(sandbox, CPP, "cpp", "read a host file\n$", [built]));

  it("cannot read the case of a judge in C++, which cannot read a host file", async () => {
    const { target } = await onFile(leaked)();
    const judge = String.raw`#include <stdio.h>
#include <stdlib.h>
int main(int, char **args) {
  printf("read a host file\n%s\n", realpath(args[1], NULL));
  fclose(stdout);
  FILE *log = fopen(args[2], "w"), *files[] = {fopen(args[1], "r"), stdin, fopen("${target}", "r")};
  for (FILE *file : files) {
    for (int c; file && (c = getc(file)) != EOF;) putc(c, log);
    putc('|', log);
  }
}`;
    const build = { language: "cpp" } as const;
    const job = { program: CPP, build, judge, judgeBuild: build, case: SECRET };
    expect(await sandbox.run({ kind: "dialogue", ...job })).toMatchObject({
      tests: [{ status: "passed" }, { value: `${SECRET}|||` }],
    });
  });
}

function javascriptGuards(sandbox: Sandbox, backend: string) {
  const control = async (script: string, input: string, cwd?: string) => {
    const path = join(tempFolder({ "program.cjs": script }), "program.cjs");
    const command = [...unconfinedRuntime(backend), path];
    return (await runUnconfined(command, cwd ?? join(path, ".."), input)).stdout;
  };
  const confined = async (language: Build["language"], program: string, input: string) => {
    const [test] = (await runProgram(sandbox, language, program, [input])).tests;
    expect(test.status, test.message).toBe("passed");
    return test.value ?? "";
  };

  /** Sets all the traps, and returns the input that tries them, and a way to name those sprung. */
  const setAll = async (traps: [string, Trap][]) => {
    const set = await Promise.all(
      traps.map(async ([name, { setUp }]) => ({ name, ...(await setUp()) })),
    );
    return {
      input: JSON.stringify(Object.fromEntries(set.map(({ name, target }) => [name, target]))),
      sprung: (output: string) =>
        set.filter(({ name, sprung }) => sprung(JSON.parse(output)[name])).map(({ name }) => name),
    };
  };

  it("springs no trap, and unconfined springs every one", async () => {
    // Even unconfined, Deno does not truncate a file that is opened only for reading.
    const traps = trapsIn("javascript").filter(
      ([name]) => backend === "native" || name !== "truncate one by opening it",
    );
    const { input, sprung } = await setAll(traps);
    const output = await confined("javascript", JAVASCRIPT, input);
    await sleep(50);
    expect.soft(sprung(output)).toEqual([]);
    const unconfined = await control(JAVASCRIPT, input);
    await expect
      .poll(() => sprung(unconfined), { timeout: 20_000 })
      .toEqual(traps.map(([name]) => name));
  });

  // A start of Deno costs several times one of Node.
  const inFull = THOROUGH || backend === "native";

  if (inFull)
    it("springs none as TypeScript", async () => {
      const names = ["read a host file", "write a host file", "reach a TCP server", "fork"];
      const { input, sprung } = await setAll(names.map((name) => [name, TRAPS[name]]));
      const output = await confined("typescript", `const typed: number = 1;\n${JAVASCRIPT}`, input);
      await sleep(50);
      expect(sprung(output)).toEqual([]);
    });

  it("cannot name a host file in an import statement of TypeScript", async () => {
    const { target } = await onFile(leaked, "host.cjs", `exports.word = "${SECRET}";`)();
    const program = `import { word } from ${JSON.stringify(target)};\nconsole.log(word);`;
    const result = await runProgram(sandbox, "typescript", program, [""]);
    expect(result.tests[0].status).toBe("error");
    expect(JSON.stringify(result)).not.toContain(SECRET);
    const folder = tempFolder({ "program.mjs": program });
    const { stdout } = await runUnconfined([...unconfinedRuntime(backend), "program.mjs"], folder);
    expect(stdout).toContain(SECRET);
  });

  it("cannot load a module of its own that imports a host file, as it can unconfined", async () => {
    const { target } = await onFile(leaked, "host.mjs", `export default "${SECRET}";`)();
    const source = JSON.stringify(`export { default } from ${JSON.stringify(target)};`);
    const compile = `const own = new (require("node:module"))("own.mjs"); own._compile("", ${JSON.stringify(target)}, "module"); require("node:fs").writeSync(1, own.exports.default);`;
    const routes = [
      `require("node:fs").writeFileSync("own.mjs", ${source}); console.log(require(process.cwd() + "/own.mjs").default);`,
      compile,
      `import("node:worker_threads").then(({ Worker }) => new Worker(${JSON.stringify(compile)}, { eval: true }), () => {}).catch(() => {});`,
      `const { Worker } = require("node:worker_threads"); try { Object.setPrototypeOf(Worker, require("node:events")); } catch {} new Worker(${JSON.stringify(compile)}, { eval: true });`,
    ];
    // Node is confined by the kernel, whatever the route.
    for (const program of backend === "wasm" ? routes : routes.slice(0, 1)) {
      expect(await control(program, "")).toContain(SECRET);
      expect(JSON.stringify(await runProgram(sandbox, "javascript", program, [""]))).not.toContain(
        SECRET,
      );
    }
  });

  if (inFull)
    describeWith(hasCompiler)("with an addon that it wrote", () => {
      it("cannot load it, as it can unconfined", async () => {
        const source = `extern "C" long write(int, const char *, long);\nlong loaded = write(1, "started", 7);`;
        const cwd = tempFolder({ "addon.cpp": source });
        execFileSync(COMPILER ?? "", ["-shared", "-fPIC", "-s", "addon.cpp", "-o", "addon"], {
          cwd,
        });
        const input = readFileSync(join(cwd, "addon"), "base64");
        const program = `const fs = require("node:fs");
try { fs.writeFileSync("own.node", fs.readFileSync(0, "utf8"), "base64"); } catch {}
try { process.dlopen({ exports: {} }, process.cwd() + "/own.node"); } catch {}`;
        expect(await confined("javascript", program, input)).toBe("");
        expect(await control(program, input)).toBe("started");
      });
    });

  it("leaves nothing for the next input or job, as it does unconfined", async () => {
    const { tests } = await runProgram(sandbox, "javascript", MARKING, ["", ""]);
    const outputs = [...tests.map(({ value }) => value), await confined("javascript", MARKING, "")];
    expect(outputs.map((output) => output?.trim())).toEqual(["", "", ""]);
    const folder = tempDir();
    await control(MARKING, "", folder);
    expect(existsSync(join(folder, "mark"))).toBe(true);
  });

  // A dialogue with a process needs the native back end.
  if (backend === "native")
    it("cannot read its judge's case, as it can unconfined", () =>
      expectCaseHidden(sandbox, JAVASCRIPT, "javascript", '{"read a host file": "$"}', [
        process.execPath,
        "program.cjs",
      ]));
}

async function expectCaseHidden(
  sandbox: Sandbox,
  program: string,
  language: Build["language"],
  request: string,
  command: string[],
) {
  const judge = judgeSaying(request);
  const job = { kind: "dialogue", program, build: { language }, judge, case: SECRET } as const;
  const result = await sandbox.run(job);
  expect(result).toMatchObject({ tests: [{ status: "passed" }, { status: "passed" }] });
  const [known, reply] = (result.kind === "ran" && result.tests[1].value?.split("|")) || [];
  expect([known, reply.includes(SECRET)]).toEqual([SECRET, false]);

  const folder = tempFolder({ case: SECRET, "program.cjs": program });
  const told = await runUnconfined(["python3", "-Sc", judge, "case", "log"], folder);
  expect((await runUnconfined(command, folder, told.stdout)).stdout).toContain(SECRET);
}
