import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { builtFilePath } from "./built-file.js";
import type { SandboxLimits } from "./sandbox.js";
import type { ExecutorCommand } from "./protocol.js";

const LOCATE_SCRIPT = "import sys; print(sys.version_info >= (3, 9) and sys.executable or '')";
const BOOT_SCRIPT = [
  "import sys",
  "sys.path[:] = [sys.argv[1], *filter(None, sys.path)]",
  "from faultline.executor import main",
  "del sys.path[0]",
  "main(sys.argv[2])",
].join("; ");

/**
 * Returns the command that starts a native executor. Programs can import the packages of
 * `interpreter` if it is given, and otherwise only the standard library.
 */
export async function nativeExecutorCommand(
  _limits: SandboxLimits,
  interpreter?: string,
): Promise<ExecutorCommand> {
  if (process.platform !== "linux") throw new Error("it needs Linux");
  return {
    backend: "native",
    command: await findPython(interpreter ?? "python3"),
    // Not -I, which would ignore PYTHONHASHSEED. The harness removes that one variable.
    args: [
      ...(interpreter === undefined ? ["-S"] : []),
      ...["-s", "-B", "-X", "utf8", "-c", BOOT_SCRIPT],
      dirname(dirname(builtFilePath("sandbox/python/faultline/executor.py"))),
    ],
    env: { PYTHONHASHSEED: "0" },
    slowdown: 1,
  };
}

/** Returns the real binary, since a version manager's shim fails in an empty environment. */
async function findPython(command: string): Promise<string> {
  const { stdout } = await promisify(execFile)(command, ["-I", "-S", "-c", LOCATE_SCRIPT], {
    timeout: 30_000,
  }).catch(() => ({ stdout: "" }));
  if (stdout.trim() === "") throw new Error(`"${command}" is missing, or older than Python 3.9`);
  return stdout.trim();
}
