/** Finds the host's programs, and the files that they need in order to start. */

import { execFile } from "node:child_process";
import { accessSync, constants, realpathSync } from "node:fs";
import { basename, delimiter, dirname, resolve } from "node:path";
import { promisify } from "node:util";
import type { ProcessCommand } from "../protocol.js";

export type HostAccess = Pick<ProcessCommand, "readable" | "executable">;

/** Runs a trusted tool of the host, and returns all that it printed, or undefined if it failed. */
export function outputOf(command: string, ...args: string[]): Promise<string | undefined> {
  return promisify(execFile)(command, args, {
    timeout: 30_000,
    env: { PATH: process.env.PATH },
  }).then(
    ({ stdout, stderr }) => (stdout + stderr).trim(),
    () => undefined,
  );
}

export function findOnPath(name: string): string | undefined {
  const paths = (process.env.PATH ?? "").split(delimiter).map((folder) => resolve(folder, name));
  return paths.find((path) => {
    try {
      accessSync(path, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** Returns the access that lets these programs run: themselves, their loader and their libraries. */
export async function accessToRun(programs: readonly string[]): Promise<HostAccess> {
  const listings = await Promise.all(programs.map((program) => outputOf("ldd", program)));
  const libraries = listings.flatMap((text) => text?.match(/\/\S+(?= \(0x)/g) ?? []);
  return {
    readable: [
      ...new Set(libraries.map((path) => dirname(realpathSync(path)))),
      "/etc/ld.so.cache",
    ],
    executable: [
      ...new Set([...programs, ...libraries.filter((path) => basename(path).startsWith("ld-"))]),
    ],
  };
}
