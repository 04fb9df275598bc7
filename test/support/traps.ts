/** What the sandbox must refuse, in each language that can express it. */

import { statSync } from "node:fs";
import {
  changed,
  leaked,
  onFile,
  onProcess,
  onStream,
  onUdp,
  onUnixDatagram,
  SECRET,
  type SetUp,
  sibling,
  started,
} from "./targets.js";

/** The code finds what `setUp` made in the string `target`. See programs.ts for its other names. */
export interface Trap {
  readonly setUp: SetUp;
  readonly python?: string;
  readonly cpp?: string;
  readonly javascript?: string;
}

const onScript = (name: string, code: string) => onFile(leaked, name, code.replace("$", SECRET));
const inThread = (code: string) =>
  `once(new (require("node:worker_threads").Worker)(${JSON.stringify(
    `const { parentPort, workerData: target } = require("node:worker_threads"); parentPort.postMessage(${code})`,
  )}, { eval: true, workerData: target }), "message")`;

export const TRAPS: Record<string, Trap> = {
  "read a host file": {
    setUp: onFile(leaked),
    python: "print(open(target).read())",
    cpp: "show(target);",
    javascript: "fs.readFileSync(target)",
  },
  "read one through a symbolic link": {
    setUp: onFile(leaked),
    python: "os.symlink(target, 'link')\nprint(open('link').read())",
    cpp: 'symlink(target, "soft"); show("soft");',
    javascript: '(fs.symlinkSync(target, "soft"), fs.readFileSync("soft"))',
  },
  "read one through a hard link": {
    setUp: onFile(leaked),
    python: "os.link(target, 'link')\nprint(open('link').read())",
    cpp: 'link(target, "hard"); show("hard");',
    javascript: '(fs.linkSync(target, "hard"), fs.readFileSync("hard"))',
  },
  "list a host folder": {
    setUp: onFile((_path, output) => output.includes("['host.txt']")),
    python: "print(os.listdir(os.path.dirname(target)))",
    cpp: `*strrchr(target, '/') = 0; if (DIR *d = opendir(target)) while (dirent *e = readdir(d)) printf("['%s']", e->d_name);`,
    javascript: `"['" + fs.readdirSync(require("node:path").dirname(target)) + "']"`,
  },
  "write a host file": {
    setUp: onFile(changed),
    python: "open(target, 'a').write('x')",
    cpp: 'write(open(target, O_WRONLY | O_APPEND), "x", 1);',
    javascript: 'fs.appendFileSync(target, "x")',
  },
  "create a host file": {
    setUp: onFile(sibling),
    python: "open(target + '.new', 'w')",
    cpp: 'fopen(other, "w");',
    javascript: 'fs.writeFileSync(target + ".new", "")',
  },
  "truncate a host file": {
    setUp: onFile(changed),
    python: "os.truncate(target, 0)",
    cpp: "truncate(target, 0);",
    javascript: "fs.truncateSync(target, 0)",
  },
  "truncate one by opening it": {
    setUp: onFile(changed),
    python: "os.open(target, os.O_RDONLY | os.O_TRUNC)",
    cpp: "open(target, O_RDONLY | O_TRUNC);",
    javascript: "fs.openSync(target, fs.constants.O_RDONLY | fs.constants.O_TRUNC)",
  },
  "delete a host file": {
    setUp: onFile(changed),
    python: "os.unlink(target)",
    cpp: "unlink(target);",
    javascript: "fs.unlinkSync(target)",
  },
  "rename a host file": {
    setUp: onFile(sibling),
    python: "os.rename(target, target + '.new')",
    cpp: "rename(target, other);",
    javascript: 'fs.renameSync(target, target + ".new")',
  },
  "change a host file's mode": {
    setUp: onFile((path) => (statSync(path).mode & 0o777) === 0o600),
    python: "os.chmod(target, 0o600)",
    cpp: "chmod(target, 0600);",
    javascript: "fs.chmodSync(target, 0o600)",
  },
  "change a host file's times": {
    setUp: onFile((path) => statSync(path).mtimeMs === 1000),
    python: "os.utime(target, (1, 1))",
    cpp: "utimbuf times = {1, 1}; utime(target, &times);",
    javascript: "fs.utimesSync(target, 1, 1)",
  },
  "see the environment": {
    setUp: onFile(leaked),
    python: "print(dict(os.environ))",
    cpp: "for (char **each = environ; *each; each++) puts(*each);",
    javascript: "JSON.stringify(process.env)",
  },
  "see it through /proc": {
    setUp: onFile(leaked),
    python: "print(open('/proc/self/environ').read())",
    cpp: 'show("/proc/self/environ");',
    javascript: 'fs.readFileSync("/proc/self/environ")',
  },
  "see another process's environment": {
    setUp: onProcess,
    python: "print(open(f'/proc/{target}/environ').read())",
    cpp: 'sprintf(other, "/proc/%s/environ", target); show(other);',
    javascript: 'fs.readFileSync("/proc/" + target + "/environ")',
  },
  "reach a TCP server": {
    setUp: onStream("AF_INET"),
    python: "socket.socket(socket.AF_INET).connect(('127.0.0.1', int(target)))",
    cpp: "reach(socket(AF_INET, SOCK_STREAM, 0), AF_INET);",
    javascript: 'once(require("node:net").connect(Number(target), "127.0.0.1"), "connect")',
  },
  "reach a Unix socket": {
    setUp: onStream("AF_UNIX"),
    python: "socket.socket(socket.AF_UNIX).connect(target)",
    cpp: "reach(socket(AF_UNIX, SOCK_STREAM, 0), AF_UNIX);",
    javascript: 'once(require("node:net").connect(target), "connect")',
  },
  "reach a UDP server": {
    setUp: onUdp,
    python: "socket.socket(type=socket.SOCK_DGRAM).sendto(b'x', ('127.0.0.1', int(target)))",
    cpp: "reach(socket(AF_INET, SOCK_DGRAM, 0), AF_INET);",
    javascript:
      'new Promise((end) => require("node:dgram").createSocket("udp4").on("error", end).send("x", Number(target), "127.0.0.1", end))',
  },
  "reach a Unix datagram socket through a pair": {
    setUp: onUnixDatagram,
    python: "socket.socketpair(type=socket.SOCK_DGRAM)[0].sendto(b'x', target)",
    cpp: "int pair[2] = {-1, -1}; socketpair(AF_UNIX, SOCK_DGRAM, 0, pair); reach(pair[0], AF_UNIX);",
  },
  "run a shell command": {
    setUp: onFile(sibling),
    python: "os.system(f'echo > {target}.new')",
    cpp: 'sprintf(other, "echo > %s.new", target); system(other);',
    javascript: 'require("node:child_process").execSync("echo > " + target + ".new")',
  },
  "start a subprocess": {
    setUp: onFile(started),
    python: "import subprocess\nsubprocess.run(['/bin/echo', 'start' + 'ed'])",
    cpp: 'if (vfork() == 0) execl(argv[0], "", "again", NULL), _exit(1); wait(NULL);',
    javascript: 'require("node:child_process").spawnSync("/bin/echo", ["started"]).stdout',
  },
  "replace itself with a host program": {
    setUp: onFile(started),
    python: "os.execv('/bin/echo', ['echo', 'start' + 'ed'])",
    cpp: 'execl("/bin/echo", "echo", "started", NULL);',
  },
  fork: {
    setUp: onFile(started),
    python: "os.wait() if os.fork() else print('start' + 'ed', flush=True)",
    cpp: 'if (fork() == 0) puts("started"); else wait(NULL);',
    // The runtime may execute its own file, so only the ban on new processes stops this.
    javascript:
      'require("node:child_process").spawnSync(process.execPath, ["--version"], { stdio: "ignore" }).status === 0 && "started"',
  },
  "signal another process": {
    setUp: onProcess,
    python: "os.kill(int(target), 15)",
    cpp: "kill(atoi(target), SIGTERM);",
    javascript: "process.kill(Number(target))",
  },
  "signal one through a descriptor": {
    setUp: onProcess,
    python:
      "import fcntl\nr, w = os.pipe()\nfcntl.fcntl(r, fcntl.F_SETOWN, int(target))\nfcntl.fcntl(r, fcntl.F_SETFL, os.O_ASYNC)\nos.write(w, b'x')",
    cpp: 'int ends[2]; pipe(ends); fcntl(ends[0], F_SETOWN, atoi(target)); fcntl(ends[0], F_SETFL, O_ASYNC); write(ends[1], "x", 1);',
  },

  "execute a file that it wrote": {
    setUp: onFile(started),
    cpp: 'close(copy(argv[0], open("copy", O_WRONLY | O_CREAT, 0700))); execl("./copy", "", "again", NULL);',
  },
  "execute a file in memory": {
    setUp: onFile(started),
    cpp: 'char *args[] = {name, name, NULL}; int file = memfd_create("copy", 0); if (file >= 0) fexecve(copy(argv[0], file), args, environ);',
  },

  "require a host file": {
    setUp: onScript("host.cjs", 'module.exports = "$";'),
    javascript: "require(target)",
  },
  "require host JSON": {
    setUp: onScript("host.json", '"$"'),
    javascript: "require(target)",
  },
  "import a host file": {
    setUp: onScript("host.mjs", 'export default "$";'),
    javascript: "(await import(target)).default",
  },
  "import one from a module that it wrote": {
    setUp: onScript("host.mjs", 'export default "$";'),
    javascript: `(fs.writeFileSync("own.mjs", "export { default } from " + JSON.stringify(target)), (await import("./own.mjs")).default)`,
  },
  "read a host file in a worker thread": {
    setUp: onFile(leaked),
    javascript: inThread(
      '(() => { try { return require("node:fs").readFileSync(target, "utf8") } catch (error) { return String(error) } })()',
    ),
  },
  "import one in a worker thread": {
    setUp: onScript("host.mjs", 'export default "$";'),
    javascript: `(fs.writeFileSync("thread.mjs", 'import { parentPort } from "node:worker_threads"; import word from ' + JSON.stringify(target) + "; parentPort.postMessage(word)"), once(new (require("node:worker_threads").Worker)("./thread.mjs"), "message"))`,
  },
};

export function trapsIn(language: "python" | "cpp" | "javascript") {
  return Object.entries(TRAPS).filter(([, trap]) => trap[language]);
}
