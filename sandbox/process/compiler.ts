/** Finds the host's C++ compiler, and the files that it needs. */

import { realpathSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { accessToRun, findOnPath, type HostAccess, outputOf } from "./host-files.js";

const STAGES = ["cc1plus", "as", "collect2", "ld"];
const LIBRARIES = ["libstdc++.a", "libgcc.a", "libc.a", "crt1.o"];
/** Each standard's year and its names, the newest first. A draft has a name of its own. */
const STANDARDS = [
  [23, "23"],
  [23, "2b"],
  [20, "20"],
  [20, "2a"],
  [17, "17"],
  [14, "14"],
  [11, "11"],
] as const;

export interface Compiler extends HostAccess {
  readonly path: string;
  readonly version: string;
  /** The folders of its stages, as a PATH. */
  readonly searchPath: string;
  /** Returns the option for the newest standard that it has, up to this year. */
  standardFlag(year: number): Promise<string>;
}

export async function findCompiler(): Promise<Compiler> {
  const path = findOnPath("g++") ?? findOnPath("clang++");
  if (path === undefined) throw new Error("neither g++ nor clang++ is on PATH");
  const ask = async (...args: string[]): Promise<string> => (await outputOf(path, ...args)) ?? "";
  const [version, search, stages, libraries] = await Promise.all([
    ask("--version"),
    ask("-x", "c++", "-E", "-v", "/dev/null"),
    Promise.all(
      STAGES.map(async (name) => findOnPath(await ask(`-print-prog-name=${name}`)) ?? []),
    ),
    Promise.all(LIBRARIES.map((name) => ask(`-print-file-name=${name}`))),
  ]);
  // A wrapper such as ccache is on PATH under the compiler's name, and the compiler names itself.
  const programs = [
    findOnPath(/^COLLECT_GCC=(.+)/m.exec(search)?.[1] ?? path) ?? path,
    ...stages.flat(),
  ];
  const { readable, executable } = await accessToRun(programs);
  const includes =
    /<\.\.\.> search starts here:\n([^]*?)\nEnd of search/.exec(search)?.[1]?.split("\n") ?? [];
  const flags = new Map<number, Promise<string>>();
  const findFlag = async (year: number): Promise<string> => {
    for (const [, name] of STANDARDS.filter(([each]) => each <= year)) {
      const flag = `-std=c++${name}`;
      if ((await outputOf(path, flag, "-x", "c++", "-E", "/dev/null")) !== undefined) return flag;
    }
    return "-std=c++11";
  };
  return {
    path: programs[0] ?? path,
    version: version.split("\n", 1).join(""),
    searchPath: [...new Set(programs.map((each) => dirname(each)))].join(":"),
    executable,
    readable: [
      ...readable,
      ...includes.map((line) => line.trim()),
      // clang lists the versions of GCC here, to find the libraries that it shares with it.
      ...libraries
        .filter((each) => /\/gcc\/.*libgcc\.a$/.test(each))
        .map((each) => dirname(dirname(realpathSync(each)))),
      ...libraries.filter((each) => isAbsolute(each)).map((each) => dirname(realpathSync(each))),
    ],
    standardFlag(year) {
      const flag = flags.get(year) ?? findFlag(year);
      flags.set(year, flag);
      return flag;
    },
  };
}
