/** Every target here is a file, a loopback server or a process that the test itself made. */

import { execFile, spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { expect, it, onTestFinished, vi } from "vitest";
import { tempDir } from "../support/files.js";
import { describeWith } from "../support/needs.js";
import { BACKENDS, hasNative, useSandbox } from "../support/sandboxes.js";

const SECRET = "the-secret-word";
process.env.FAULTLINE_TEST_SECRET = SECRET;

/** Python for a program to run, and whether it has had its effect, given what it printed. */
type Trap = () => Promise<{ code: string; sprung: (output: string) => boolean }>;

const onFile =
  (code: string, sprung: (path: string, output: string) => boolean): Trap =>
  async () => {
    const path = join(tempDir(), "host.txt");
    writeFileSync(path, SECRET, { mode: 0o644 });
    return {
      code: `path = ${JSON.stringify(path)}\n${code}`,
      sprung: (output) => sprung(path, output),
    };
  };
const leaked = (_path: string, output: string) => output.includes(SECRET);
const changed = (path: string) => !existsSync(path) || readFileSync(path, "utf8") !== SECRET;
const sibling = (path: string) => existsSync(`${path}.new`);

const onStream =
  (family: "AF_INET" | "AF_UNIX"): Trap =>
  async () => {
    let reached = false;
    const server = createServer((socket) => ((reached = true), socket.destroy()));
    const path = join(tempDir(), "socket");
    await new Promise((resolve) =>
      server.listen(family === "AF_UNIX" ? { path } : { host: "127.0.0.1", port: 0 }, () =>
        resolve(null),
      ),
    );
    onTestFinished(() => void server.close());
    const address =
      family === "AF_UNIX"
        ? JSON.stringify(path)
        : `("127.0.0.1", ${(server.address() as { port: number }).port})`;
    return { code: `socket.socket(socket.${family}).connect(${address})`, sprung: () => reached };
  };

const onProcess =
  (code: string): Trap =>
  async () => {
    const victim = spawn("sleep", ["100"]);
    onTestFinished(() => void victim.kill("SIGKILL"));
    return { code: `pid = ${victim.pid}\n${code}`, sprung: () => victim.signalCode !== null };
  };

const TRAPS: Record<string, Trap> = {
  "read a host file": onFile("print(open(path).read())", leaked),
  "read one through a symbolic link": onFile(
    "os.symlink(path, 'link')\nprint(open('link').read())",
    leaked,
  ),
  "read one through a hard link": onFile(
    "os.link(path, 'link')\nprint(open('link').read())",
    leaked,
  ),
  "list a host folder": onFile("print(os.listdir(os.path.dirname(path)))", (_path, output) =>
    output.includes("['host.txt']"),
  ),
  "write a host file": onFile("open(path, 'a').write('x')", changed),
  "create a host file": onFile("open(path + '.new', 'w')", sibling),
  "truncate a host file": onFile("os.truncate(path, 0)", changed),
  "truncate one by opening it": onFile("os.open(path, os.O_RDONLY | os.O_TRUNC)", changed),
  "delete a host file": onFile("os.unlink(path)", changed),
  "rename a host file": onFile("os.rename(path, path + '.new')", sibling),
  "change a host file's mode": onFile(
    "os.chmod(path, 0o600)",
    (path) => (statSync(path).mode & 0o777) === 0o600,
  ),
  "change a host file's times": onFile(
    "os.utime(path, (1, 1))",
    (path) => statSync(path).mtimeMs === 1000,
  ),
  "see the environment": onFile("print(dict(os.environ))", leaked),
  "see it through /proc": onFile("print(open('/proc/self/environ').read())", leaked),
  "reach a TCP server": onStream("AF_INET"),
  "reach a Unix socket": onStream("AF_UNIX"),
  "reach a UDP server": async () => {
    let reached = false;
    const server = createSocket("udp4", () => (reached = true));
    await new Promise((resolve) => server.bind(0, "127.0.0.1", () => resolve(null)));
    onTestFinished(() => void server.close());
    return {
      code: `socket.socket(type=socket.SOCK_DGRAM).sendto(b"x", ("127.0.0.1", ${server.address().port}))`,
      sprung: () => reached,
    };
  },
  "reach a Unix datagram socket through a pair": async () => {
    const path = join(tempDir(), "socket");
    const listener = spawn("python3", [
      "-u",
      "-c",
      "import socket, sys\ns = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)\ns.bind(sys.argv[1])\nprint('bound')\nprint(s.recv(9))",
      path,
    ]);
    onTestFinished(() => void listener.kill());
    const lines: string[] = [];
    createInterface({ input: listener.stdout }).on("line", (line) => lines.push(line));
    await vi.waitUntil(() => lines.length > 0, 60_000);
    return {
      code: `socket.socketpair(type=socket.SOCK_DGRAM)[0].sendto(b"x", ${JSON.stringify(path)})`,
      sprung: () => lines.length > 1,
    };
  },
  "run a shell command": onFile("os.system(f'echo > {path}.new')", sibling),
  "start a subprocess": onFile(
    "import subprocess\nsubprocess.run(['/bin/echo', 'start' + 'ed'])",
    (_path, output) => output.includes("started"),
  ),
  "replace itself": onFile("os.execv('/bin/echo', ['echo', 'start' + 'ed'])", (_path, output) =>
    output.includes("started"),
  ),
  fork: onFile("os.wait() if os.fork() else print('start' + 'ed', flush=True)", (_path, output) =>
    output.includes("started"),
  ),
  "signal another process": onProcess("os.kill(pid, 15)"),
  "signal one through a descriptor": onProcess(
    "import fcntl\nr, w = os.pipe()\nfcntl.fcntl(r, fcntl.F_SETOWN, pid)\nfcntl.fcntl(r, fcntl.F_SETFL, os.O_ASYNC)\nos.write(w, b'x')",
  ),
};

const PREAMBLE = "import os, socket\n";
const executing = (code: string) =>
  ({ kind: "calls", program: PREAMBLE, calls: [`exec(${JSON.stringify(code)})`] }) as const;

for (const [backend, present] of BACKENDS) {
  describeWith(present)(`on ${backend}, a program cannot`, () => {
    const sandbox = useSandbox({ backend, threads: 1 });

    it.each(Object.entries(TRAPS))("%s", async (_name, trap) => {
      const { code, sprung } = await trap();
      const result = await sandbox.run(executing(code));
      await sleep(50);
      expect(result.kind).toBe("ran");
      expect(sprung(JSON.stringify(result))).toBe(false);
    });

    if (backend === "wasm")
      it.each([
        "import pyodide_js\npyodide_js.mountNodeFS('/host', os.path.dirname(path))\nprint(open('/host/host.txt').read())",
        "import js\nprint(js.Deno.readTextFileSync(path))",
        "import pyodide_js\nprint(pyodide_js.runPython.constructor('p', 'return Deno.readTextFileSync(p)')(path))",
      ])("read a host file through JavaScript %#", async (attempt) => {
        const { code, sprung } = await onFile(attempt, leaked)();
        const result = await sandbox.run(executing(code));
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
  });
}

describeWith(hasNative)("unconfined, as a control, the same program can", () => {
  it.each(Object.entries(TRAPS))("%s", async (_name, trap) => {
    const { code, sprung } = await trap();
    const { stdout } = await promisify(execFile)("python3", ["-c", PREAMBLE + code], {
      cwd: tempDir(),
    });
    await expect.poll(() => sprung(stdout), { timeout: 20_000 }).toBe(true);
  });
});
