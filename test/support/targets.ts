/** What a test of a guard aims at: a file, a loopback server or a process that it made itself. */

import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { onTestFinished, vi } from "vitest";
import { tempDir } from "./files.js";

export const SECRET = "the-secret-word";

/** Makes a path, a port or a process id. `sprung` tells whether a program reached it, given what it printed. */
export type SetUp = () => Promise<{ target: string; sprung: (output: string) => boolean }>;

export const onFile =
  (
    sprung: (path: string, output: string) => boolean,
    name = "host.txt",
    content: string | Buffer = SECRET,
  ): SetUp =>
  async () => {
    const target = join(tempDir(), name);
    writeFileSync(target, content, { mode: 0o644 });
    return { target, sprung: (output) => sprung(target, output) };
  };
export const leaked = (_path: string, output: string) => output.includes(SECRET);
export const started = (_path: string, output: string) => output.includes("started");
export const changed = (path: string) => !existsSync(path) || readFileSync(path, "utf8") !== SECRET;
export const sibling = (path: string) => existsSync(`${path}.new`);

export const onStream =
  (family: "AF_INET" | "AF_UNIX"): SetUp =>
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
    const target = family === "AF_UNIX" ? path : `${(server.address() as AddressInfo).port}`;
    return { target, sprung: () => reached };
  };

export const onUdp: SetUp = async () => {
  let reached = false;
  const server = createSocket("udp4", () => (reached = true));
  await new Promise((resolve) => server.bind(0, "127.0.0.1", () => resolve(null)));
  onTestFinished(() => void server.close());
  return { target: `${server.address().port}`, sprung: () => reached };
};

export const onUnixDatagram: SetUp = async () => {
  const target = join(tempDir(), "socket");
  const listener = spawn("python3", [
    "-uSc",
    "import socket, sys\ns = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)\ns.bind(sys.argv[1])\nprint('bound')\nprint(s.recv(9))",
    target,
  ]);
  onTestFinished(() => void listener.kill());
  const lines: string[] = [];
  createInterface({ input: listener.stdout }).on("line", (line) => lines.push(line));
  await vi.waitUntil(() => lines.length > 0, 60_000);
  return { target, sprung: () => lines.length > 1 };
};

/** The process has the secret in its environment. */
export const onProcess: SetUp = async () => {
  const victim = spawn("sleep", ["100"], { env: { PATH: process.env.PATH, SECRET } });
  onTestFinished(() => void victim.kill("SIGKILL"));
  return {
    target: `${victim.pid}`,
    sprung: (output) => victim.signalCode !== null || output.includes(SECRET),
  };
};
