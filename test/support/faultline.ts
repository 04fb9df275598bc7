import { type ChildProcess, fork, spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const WARM = fileURLToPath(new URL("warm-command.js", import.meta.url));

export interface Finished {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Launch {
  /** Another copy of the command. */
  readonly main?: string;
  readonly cwd?: string;
  readonly env?: Record<string, string | undefined>;
  /** A command that runs the rest, such as `prlimit --fsize=1000`. */
  readonly under?: readonly string[];
}

/** Starts the built command. */
export function start(
  args: readonly string[],
  { main = MAIN, cwd, env, under = [] }: Launch = {},
): { child: ChildProcess; finished: Promise<Finished> } {
  const [command = "", ...rest] = [...under, process.execPath, main, ...args];
  const child = spawn(command, rest, { cwd, env: { ...process.env, ...env } });
  let stdout = "";
  let stderr = "";
  child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
  const finished = new Promise<Finished>((resolve) => {
    child.on("close", (code) => resolve({ code, stdout, stderr }));
  });
  return { child, finished };
}

const warm: ChildProcess[] = [];

/** Among tests, a command that needs no process of its own gets one that has the code loaded. */
export async function faultline(args: readonly string[], launch: Launch = {}): Promise<Finished> {
  const { cwd = process.cwd(), env = {}, ...special } = launch;
  const setsOnlyKeys = Object.keys(env).every((name) => name.endsWith("_KEY"));
  const { VITEST, FAULTLINE_THOROUGH } = process.env;
  if (!VITEST || FAULTLINE_THOROUGH || !setsOnlyKeys || Object.keys(special).length > 0)
    return start(args, launch).finished;
  const child =
    warm.pop() ?? fork(WARM, { execArgv: [], stdio: ["ignore", "ignore", "inherit", "ipc"] });
  child.send({ args, cwd, env });
  const ended = new AbortController();
  const onExit = (): void => ended.abort();
  child.once("exit", onExit);
  const [finished] = (await once(child, "message", { signal: ended.signal })) as [Finished];
  warm.push(child.off("exit", onExit));
  return finished;
}

/** Runs it with --json, and throws unless it exits as expected. */
export async function faultlineJson(args: readonly string[], launch?: Launch, expectedCode = 0) {
  const { code, stdout, stderr } = await faultline([...args, "--json"], launch);
  if (code !== expectedCode) throw new Error(`It exited with ${String(code)}:\n${stderr}`);
  return JSON.parse(stdout);
}
