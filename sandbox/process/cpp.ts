/** Builds C++ with a confined compiler. Each distinct program is built once for all threads. */

import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cacheEntry, cacheKey, writeAtomically } from "../cache.js";
import type { InterpreterRunner, ProcessCommand } from "../protocol.js";
import type { CppBuild, SandboxLimits } from "../sandbox.js";
import type { Compiler } from "./compiler.js";
import type { BuildFailure, Launcher } from "./launcher.js";
import type { ProcessResult } from "./process-result.js";

const STANDARD_HEADER = "#include <bits/stdc++.h>\n";
/** Matches a program that includes that header before anything that could change its meaning. */
const STARTS_WITH_STANDARD_HEADER =
  /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/|# *include *<[\w./]+>)*# *include *<bits\/stdc\+\+\.h>/;
const STACK_BYTES = 2 ** 28;
const COMPILER_CPU_SECONDS = 30;
/** The compiler's first process sleeps while its stages work, so its time limit is a wall time. */
const COMPILER_LIMITS: SandboxLimits = {
  timeoutSeconds: 300,
  memoryBytes: 2 ** 31,
  outputBytes: 2 ** 16,
  scratchBytes: 2 ** 29,
};
const MESSAGE_CHARACTERS = 1500;
const PROGRAMS_KEPT = 100;
const IN_USE_MS = 20_000;

export class CppBuilder {
  private readonly programs: string;

  constructor(
    private readonly compiler: Compiler,
    private readonly execute: InterpreterRunner,
    /** A folder that all threads of the sandbox share. */
    private readonly scratch: string,
  ) {
    this.programs = join(scratch, "programs");
    mkdirSync(this.programs, { recursive: true });
  }

  async build(source: string, options: CppBuild): Promise<Launcher | BuildFailure> {
    const name = cacheKey(source, options);
    const [path, errorPath] = [join(this.programs, name), join(this.programs, `${name}.error`)];
    await this.exclusively(name, async () => {
      if (existsSync(path) || existsSync(errorPath)) return;
      this.removeOldPrograms();
      const result = await this.compileProgram(source, options);
      if (result.exitCode === 0) {
        renameSync(join(result.folder ?? "", "program"), path);
        chmodSync(path, 0o700);
      } else writeFileSync(errorPath, describeBuildFailure(result));
    });
    if (existsSync(errorPath))
      return {
        status: "error",
        exception: "CompileError",
        message: readFileSync(errorPath, "utf8"),
      };
    return {
      request({ args = [], ...given }, limits) {
        utimesSync(path, new Date(), new Date());
        const access = { readable: ["/dev/urandom"], executable: [path] };
        const process: ProcessCommand = {
          ...given,
          ...access,
          args: [path, ...args],
          env: {},
          stackBytes: STACK_BYTES,
        };
        return { job: { process }, limits };
      },
    };
  }

  private async compileProgram(source: string, options: CppBuild): Promise<ProcessResult> {
    const { standard = 17, libraries = [], includes } = options;
    // A static program needs no file of the host in order to run.
    const flags = [
      await this.compiler.standardFlag(standard),
      "-static",
      "-w",
      ...(options.flags ?? ["-O2"]),
    ];
    const header =
      options.header ??
      (STARTS_WITH_STANDARD_HEADER.test(source.slice(0, 10_000)) ? STANDARD_HEADER : undefined);
    const folder = header === undefined ? undefined : await this.precompile(header, flags);
    return this.compile(
      [
        ...flags,
        ...(folder ? ["-include", join(folder, "header.h")] : []),
        ...["-I.", "program.cpp", "-o", "program"],
        "-s",
        ...libraries.map((library) => `-l${library}`),
      ],
      { ...includes, "program.cpp": source },
      folder,
    );
  }

  /** Returns a folder with the header and, beside it, the precompiled form that compilers look for. */
  private async precompile(header: string, flags: readonly string[]): Promise<string> {
    const name = `header-${cacheKey(header, flags, this.compiler.path, this.compiler.version)}`;
    const folder = cacheEntry(name);
    const [path, precompiled] = [join(folder, "header.h"), join(folder, "header.h.gch")];
    await this.exclusively(name, async () => {
      if (existsSync(precompiled)) return;
      if (!existsSync(path)) writeAtomically(path, (partial) => writeFileSync(partial, header));
      const result = await this.compile(
        [...flags, "-x", "c++-header", "-c", path, "-o", "header.gch"],
        {},
        folder,
      );
      if (result.exitCode !== 0)
        throw new Error(`the compiler fails on its own headers (${describeBuildFailure(result)})`);
      writeAtomically(precompiled, (partial) =>
        copyFileSync(join(result.folder ?? "", "header.gch"), partial),
      );
    });
    return folder;
  }

  private async compile(
    args: readonly string[],
    files: Record<string, string>,
    headerFolder?: string,
  ): Promise<ProcessResult> {
    const { path, searchPath, readable, executable } = this.compiler;
    const process: ProcessCommand = {
      args: [path, ...args],
      env: { PATH: searchPath, TMPDIR: ".", LC_ALL: "C" },
      files,
      readable: headerFolder ? [...readable, headerFolder] : readable,
      executable,
      stackBytes: STACK_BYTES,
      mayFork: true,
      cpuSeconds: COMPILER_CPU_SECONDS,
    };
    const [result] = await this.execute([{ job: { process }, limits: COMPILER_LIMITS }]);
    if (result === undefined) throw new Error("the compiler gave no result");
    return result;
  }

  /** Does the work while no other thread does any under this name. */
  private async exclusively(name: string, work: () => Promise<void>): Promise<void> {
    const lock = join(this.scratch, `${name}.lock`);
    // With `recursive`, mkdir returns undefined if the folder is already there.
    while (mkdirSync(lock, { recursive: true }) === undefined) await sleep(20);
    try {
      await work();
    } finally {
      rmSync(lock, { recursive: true, force: true });
    }
  }

  private removeOldPrograms(): void {
    const old = readdirSync(this.programs)
      .map((name) => join(this.programs, name))
      .map((path) => ({ path, used: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => b.used - a.used)
      .slice(PROGRAMS_KEPT);
    for (const { path, used } of old)
      if (Date.now() - used > IN_USE_MS) rmSync(path, { force: true });
  }
}

/** Returns the compiler's errors, without its notes and the names of its temporary files. */
function describeBuildFailure({ ending, stderr }: ProcessResult): string {
  if (
    ending !== "done" ||
    /Killed signal|CPU time limit|out of memory|memory exhausted|File size limit/i.test(stderr)
  )
    return "CompileError: the compiler ran out of time, memory or disk.";
  const errors = stderr.match(
    /^.*(?:\berror\b|undefined reference|required from here).*(?:\n +\d+ \|.*)?/gim,
  ) ?? [stderr];
  const text = errors
    .join("\n")
    .replace(/\S*\b(?:cc|program-)\w{6}\.[os]\b/g, "program.o")
    .replace(/\S*\/header\.h/g, "header.h");
  return `CompileError: ${text.slice(0, MESSAGE_CHARACTERS)}`;
}
