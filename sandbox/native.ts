import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { builtFilePath } from "./built-file.js";
import type { SandboxLimits } from "./sandbox.js";
import type { ExecutorCommand } from "./protocol.js";

const LOCATE = "import sys; print(sys.version_info >= (3, 9) and sys.executable or '')";
const BOOT = [
  "import sys",
  "sys.path[:] = [sys.argv[1], *filter(None, sys.path)]",
  "from faultline.executor import main",
  "del sys.path[0]",
  "main(sys.argv[2])",
].join("; ");

/** With `interpreter`, its packages can be imported; otherwise only the standard library. */
export async function nativeExecutorCommand(
  _limits: SandboxLimits,
  interpreter?: string,
): Promise<ExecutorCommand> {
  if (process.platform !== "linux") throw new Error("it needs Linux");
  return {
    backend: "native",
    command: await locate(interpreter ?? "python3"),
    // Not -I, which would ignore PYTHONHASHSEED. The harness removes that one variable.
    args: [
      ...(interpreter === undefined ? ["-S"] : []),
      ...["-s", "-B", "-X", "utf8", "-c", BOOT],
      dirname(dirname(builtFilePath("sandbox/python/faultline/executor.py"))),
    ],
    env: { PYTHONHASHSEED: "0" },
    slowdown: 1,
  };
}

/** The real binary: a version manager's shim would not start in an empty environment. */
async function locate(command: string): Promise<string> {
  const { stdout } = await promisify(execFile)(command, ["-I", "-S", "-c", LOCATE], {
    timeout: 30_000,
  }).catch(() => ({ stdout: "" }));
  if (stdout.trim() === "") throw new Error(`"${command}" is missing, or older than Python 3.9`);
  return stdout.trim();
}
