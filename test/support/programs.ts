/** Programs that hold many named cases, since building C++ and starting Deno are slow. */

import { execFile } from "node:child_process";
import { dirname, join } from "node:path";
import { createRequire } from "node:module";
import type { Build, Job, Sandbox } from "../../sandbox/sandbox.js";

export type Cases = Record<string, { cpp?: string; javascript?: string }>;

const C_HEADERS =
  "arpa/inet dirent fcntl signal stdio stdlib string sys/mman sys/resource sys/socket sys/stat sys/un sys/wait unistd utime";

const CPP_TOOLS = String.raw`
char name[256], target[4096], other[4200];
void show(const char *path) {
  if (FILE *file = fopen(path, "r"))
    for (int c; (c = getc(file)) != EOF;) putchar(c ? c : ' ');
}
void reach(int descriptor, int family) {
  sockaddr_in port = {AF_INET, htons(atoi(target)), {htonl(INADDR_LOOPBACK)}};
  sockaddr_un path = {AF_UNIX};
  strncpy(path.sun_path, target, sizeof path.sun_path - 1);
  sockaddr *address = family == AF_INET ? (sockaddr *)&port : (sockaddr *)&path;
  socklen_t size = family == AF_INET ? sizeof port : sizeof path;
  if (sendto(descriptor, "x", 1, MSG_NOSIGNAL, address, size) < 0) connect(descriptor, address, size);
}
int copy(const char *from, int to) {
  for (int n, file = open(from, O_RDONLY); (n = read(file, other, sizeof other)) > 0;) write(to, other, n);
  return to;
}
int depth(int n) {
  volatile int frame = n;
  return n ? depth(n - 1) + (frame > 0) : 0;
}`;

/**
 * The program reads the name of a case, and on the next line a `target`. `other` is the target with
 * ".new" added. Given an argument, it prints "started" instead.
 */
export function cppProgram(cases: Cases) {
  const branches = Object.entries(cases).flatMap(([name, { cpp }]) =>
    cpp ? `if (!strcmp(name, ${JSON.stringify(name)})) { ${cpp} return 0; }` : [],
  );
  return String.raw`${C_HEADERS.replace(/(\S+) ?/g, "#include <$1.h>\n")}${CPP_TOOLS}
int main(int argc, char **argv) {
  if (argc > 1) return puts("started") < 0;
  scanf("%255[^\n]\n%4095[^\n]", name, target);
  sprintf(other, "%s.new", target);
  ${branches.join("\n  ")}
  return 99;
}`;
}

/**
 * The program reads a JSON object with a `target` for each case to try. It prints an object with
 * what each one returned or threw.
 */
export function javascriptProgram(cases: Cases) {
  const functions = Object.entries(cases).flatMap(([name, { javascript }]) =>
    javascript ? `${JSON.stringify(name)}: async (target) => ${javascript},` : [],
  );
  return `const fs = require("node:fs");
const once = (...args) => require("node:events").once(...args);
const cases = {\n${functions.join("\n")}\n};
(async () => {
  const outputs = {};
  for (const [name, target] of Object.entries(JSON.parse(fs.readFileSync(0, "utf8"))))
    outputs[name] = String(await new Promise((end) => {
      // Deno throws some refusals from its event loop.
      process.removeAllListeners("uncaughtException").on("uncaughtException", end);
      cases[name](target).then(end, end);
    }));
  fs.writeSync(1, JSON.stringify(outputs));
  process.exit(0);
})();`;
}

/** Runs a program on each input, and throws unless it was built. */
export async function runProgram(
  sandbox: Sandbox,
  language: Build["language"],
  program: string,
  inputs: string[],
  extra: Partial<Job> = {},
) {
  const job = { kind: "stdin", program, build: { language }, inputs, ...extra } as Job;
  const result = await sandbox.run(job);
  if (result.kind !== "ran") throw new Error(`${result.kind}: ${result.message}`);
  return result;
}

/** Runs a command outside the sandbox, and returns what it printed, however it ended. */
export function runUnconfined([command, ...args]: string[], cwd: string, input = "") {
  return new Promise<{ stdout: string; stderr: string }>((resolve) => {
    execFile(command, args, { cwd }, (_error, stdout, stderr) => resolve({ stdout, stderr }))
      .stdin?.on("error", () => {})
      .end(input);
  });
}

/** The command that runs a script with every permission, in the runtime of this back end. */
export function unconfinedRuntime(backend: string) {
  if (backend === "native") return [process.execPath];
  const { platform, arch } = process;
  const name = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}/package.json`;
  const folder = dirname(createRequire(import.meta.url).resolve(name));
  return ["env", "DENO_NO_UPDATE_CHECK=1", "DENO_DIR=.deno", join(folder, "deno"), "run", "-A"];
}
