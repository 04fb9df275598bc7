import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type {
  ExecutorCommand,
  ExecutorInfo,
  InterpreterRequest,
  InterpreterResult,
} from "./protocol.js";
import type { SandboxLimits } from "./sandbox.js";
import { removeScratchFolder } from "./scratch.js";

/** One warm Python in a child process. It ends by itself when its input closes. */
export class Executor {
  readonly greeting: Promise<ExecutorInfo>;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  /** Resolves, with the cause, once the process and its scratch folder are gone. */
  private readonly ended: Promise<string>;

  constructor(launch: ExecutorCommand, limits: SandboxLimits, scratchRoot: string) {
    const scratch = mkdtempSync(join(scratchRoot, "executor-"));
    this.child = spawn(launch.command, [...launch.args, JSON.stringify({ ...limits, scratch })], {
      env: { ...launch.env, ...(launch.scratchVariable && { [launch.scratchVariable]: scratch }) },
      // In a group of its own, so that Ctrl-C does not look like a program's crash.
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    let complaint = "";
    this.child.stderr.setEncoding("utf8").on("data", (text: string) => {
      complaint = (complaint + text).slice(0, 2000);
    });
    this.child.on("error", (error) => (complaint = error.message));
    this.child.stdin.on("error", () => undefined); // Its death is noticed on reading.
    this.ended = new Promise((resolve) => {
      this.child.on("close", (code, signal) => {
        removeScratchFolder(scratch);
        // The cause without its stack: Deno indents the frames after it, and Python those before it.
        const cause = complaint.split("\n").findLast((line) => /^\S/.test(line));
        resolve(cause ?? `it ended with ${signal ?? `exit code ${String(code)}`}`);
      });
    });
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    this.greeting = this.answer<ExecutorInfo>();
  }

  /** Gives each request an interpreter. Two are wired to each other. */
  async run(requests: readonly InterpreterRequest[]): Promise<InterpreterResult[]> {
    await this.greeting;
    const parts = requests.map(({ job, seconds }) => `${seconds} ${JSON.stringify(job)}`);
    this.child.stdin.write(`${parts.join("\t")}\n`);
    return this.answer<InterpreterResult[]>();
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    const impatience = setTimeout(() => this.child.kill("SIGKILL"), 5000);
    await this.ended;
    clearTimeout(impatience);
  }

  private async answer<T>(): Promise<T> {
    const line = await this.lines.next();
    if (line.done) throw new Error(await this.ended);
    return JSON.parse(line.value) as T;
  }
}
