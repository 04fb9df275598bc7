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

/** A child process that keeps Python warm and runs jobs. It exits when its stdin closes. */
export class Executor {
  readonly info: Promise<ExecutorInfo>;
  private readonly child: ChildProcessWithoutNullStreams;
  private readonly lines: AsyncIterator<string>;
  /** Resolves, with the cause, once the process and its scratch folder are gone. */
  private readonly ended: Promise<string>;

  constructor(spec: ExecutorCommand, limits: SandboxLimits, scratchRoot: string) {
    const scratch = mkdtempSync(join(scratchRoot, "executor-"));
    this.child = spawn(spec.command, [...spec.args, JSON.stringify({ ...limits, scratch })], {
      env: { ...spec.env, ...(spec.scratchVariable && { [spec.scratchVariable]: scratch }) },
      // Use a separate process group, so that Ctrl-C does not look like a program's crash.
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    let stderr = "";
    this.child.stderr.setEncoding("utf8").on("data", (text: string) => {
      stderr = (stderr + text).slice(0, 2000);
    });
    this.child.on("error", (error) => (stderr = error.message));
    this.child.stdin.on("error", () => undefined); // A dead child is detected on the next read.
    this.ended = new Promise((resolve) => {
      this.child.on("close", (code, signal) => {
        removeScratchFolder(scratch);
        // The cause is the last unindented line: Deno and Python both indent stack frames.
        const cause = stderr.split("\n").findLast((line) => /^\S/.test(line));
        resolve(cause ?? `it ended with ${signal ?? `exit code ${String(code)}`}`);
      });
    });
    this.lines = createInterface({ input: this.child.stdout })[Symbol.asyncIterator]();
    this.info = this.readReply<ExecutorInfo>();
  }

  /** Runs each request in its own interpreter. Two requests are connected by pipes. */
  async run(requests: readonly InterpreterRequest[]): Promise<InterpreterResult[]> {
    await this.info;
    const parts = requests.map(
      ({ job, limits }) => `${JSON.stringify(limits)} ${JSON.stringify(job)}`,
    );
    this.child.stdin.write(`${parts.join("\t")}\n`);
    return this.readReply<InterpreterResult[]>();
  }

  async close(): Promise<void> {
    this.child.stdin.end();
    const killTimer = setTimeout(() => this.child.kill("SIGKILL"), 5000);
    await this.ended;
    clearTimeout(killTimer);
  }

  private async readReply<T>(): Promise<T> {
    const line = await this.lines.next();
    if (line.done) throw new Error(await this.ended);
    return JSON.parse(line.value) as T;
  }
}
