/** Runs a program with its tools. They are in another process, so it sees only what they return. */

import { z } from "zod";
import { tryParseJson } from "../../datasets/files/parse-document.js";
import { joinPythonFiles } from "../../languages/python/bundle.js";
import { pythonLiteral } from "../../languages/python/literal.js";
import { runOrThrow, type Sandbox } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import { missingModuleName, missingPackagesProblem, runScriptOnce } from "../scripts.js";

export const HELPER_NAME = "ask_model";
const PROMPT_MARK = "\x1eprompt:";
const BROKEN_TOOL_EXIT = 3;
/** Half of this holds the longest prompt for the helper, however its characters are escaped. */
const OUTPUT_BYTES = 2 ** 19;

const toolListSchema = z.array(z.object({ name: z.string(), description: z.string() }));

export interface ToolSet {
  readonly source: string;
  readonly tools: Readonly<z.infer<typeof toolListSchema>>;
  /** The time limit of one program. */
  readonly seconds: number;
}

export interface ProgramRun {
  readonly printed: string;
  /** Why the program did not reach its end. */
  readonly failure?: string;
  /** Whether a limit stopped the program or its tools. */
  readonly hitLimit?: boolean;
  /** The prompt at which the program stopped, because the helper had no reply to it yet. */
  readonly prompt?: string;
}

export interface RunSetting {
  /** Blocks that run first and silently, so that the program finds what they left. */
  readonly earlier?: readonly string[];
  /** The helper's replies, in order. Without them there is no helper. */
  readonly replies?: readonly string[];
}

/** Throws `InvalidChallengeError` if the source does not load, or has no tool. */
export async function loadToolSet(
  sandbox: Sandbox,
  source: string,
  seconds: number,
): Promise<ToolSet> {
  const run = await runScriptOnce(sandbox, `${bundle("server")}\ndescribe()\n`, source, {
    timeoutSeconds: seconds,
  });
  const missing = missingModuleName(run.message);
  if (missing !== undefined) {
    const { reason, explanation } = missingPackagesProblem([missing]);
    throw new InvalidChallengeError(reason, explanation);
  }
  const tools = toolListSchema.safeParse(tryParseJson(run.value ?? "")).data;
  if (tools === undefined)
    throw brokenTools(`Its tools do not load (${run.message?.split("\n")[0] ?? "they exit"}).`);
  if (tools.length === 0)
    throw brokenTools("Its tools file has no public function. Define each tool with def.");
  return { source, tools, seconds };
}

export async function runWithTools(
  sandbox: Sandbox,
  { source, tools, seconds }: ToolSet,
  program: string,
  { earlier = [], replies }: RunSetting = {},
): Promise<ProgramRun> {
  const settings = [tools.map(({ name }) => name), replies && HELPER_NAME, replies, earlier];
  // The client has globals of its own, so that no name in the program can break it.
  const client = `${bundle("client")}\nconnect(program, settings)\n`;
  const result = await runOrThrow(sandbox, {
    kind: "dialogue",
    prelude: `exec(${pythonLiteral(client)}, {"program": globals(), "settings": ${pythonLiteral(JSON.stringify(settings))}})\n`,
    program,
    judge: `${bundle("server")}\nserve()\n`,
    case: source,
    timeoutSeconds: seconds * (1 + earlier.length),
    outputBytes: OUTPUT_BYTES,
  });
  if (result.kind === "program-unloadable") return { printed: "", failure: result.message };
  if (result.kind !== "ran") throw new Error(`The tools could not be served: ${result.message}`);

  const [own, server] = ["program", "judge"].map((name) =>
    result.tests.find((test) => test.name === name),
  );
  if (server?.exitCode === BROKEN_TOOL_EXIT && server.value) throw brokenTools(server.value);
  const [printed = "", request] = result.stderr.split(`\n${PROMPT_MARK}`);
  const prompt = z.string().safeParse(tryParseJson(request?.split("\n")[0] ?? "")).data;
  if (prompt !== undefined && replies) return { printed, prompt };
  if (own?.status === "passed") return { printed };
  // The program's arguments may be what made a tool run too long, so this is its failure.
  const failure = own?.message ?? `A tool was stopped: ${server?.message ?? ""}`;
  return { printed, failure, hitLimit: own?.exception === undefined };
}

function bundle(side: "client" | "server"): string {
  return joinPythonFiles(["wire", side].map((name) => `tasks/tool-use/python/tool_${name}.py`));
}

function brokenTools(explanation: string): InvalidChallengeError {
  return new InvalidChallengeError("broken-tools", explanation);
}
