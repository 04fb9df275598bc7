import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, it } from "vitest";
import { blocks } from "./support/docs.js";
import { tempDir } from "./support/files.js";
import { THOROUGH } from "./support/needs.js";

// `npm run bench -- install` installs it for real, with its dependencies from the registry.
it("the packed package holds the product alone, and the docs' examples and a program written for 0.1 compile strictly and run on it", () => {
  const cwd = tempDir();
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { cwd, encoding: "utf8" });
  // npm runs `prepare` on any folder that it packs, which would rebuild dist/ under the other tests.
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  const source = tempDir();
  run(
    "cp",
    "-r",
    ...["dist", "docs", "schemas", "bench", "test", ".gitignore"].map((name) => resolve(name)),
    source,
  );
  writeFileSync(join(source, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const [{ filename, files }] = JSON.parse(run("npm", "pack", "--json", source));
  expect(files.filter(({ path }) => /(^|\/)(test|bench)\/|\.test\.|\.pyc$/.test(path))).toEqual([]);
  const banks = files.filter(({ path }) => path.startsWith("dist/banks/"));
  expect(banks.map(({ path }) => path)).toEqual(
    expect.arrayContaining(["dist/banks/core.jsonl", "dist/banks/starter/faultline.yaml"]),
  );
  expect(banks.reduce((bytes, { size }) => bytes + size, 0)).toBeLessThan(1.5e6);

  const home = join(cwd, "node_modules", manifest.name);
  mkdirSync(home, { recursive: true });
  run("tar", "-xf", filename, "-C", home, "--strip-components=1");
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
    mkdirSync(dirname(join(cwd, "node_modules", name)), { recursive: true });
    symlinkSync(resolve("node_modules", name), join(cwd, "node_modules", name));
  }

  const examples = blocks("docs/library.md", "ts").map(
    (code, i) => (writeFileSync(join(cwd, `${i}.mts`), code), `${i}.mts`),
  );
  copyFileSync("test/fixtures/library-0.1.mts", join(cwd, "old.mts"));
  run(
    "node",
    resolve("node_modules/typescript/bin/tsc"),
    "--strict",
    "--skipDefaultLibCheck",
    "--module",
    "nodenext",
    "old.mts",
    ...examples,
  );
  if (THOROUGH) {
    expect(run("node", "0.mjs")).toMatch(/sim:strong[^]*rank/);
    expect(run("node", "1.mjs").match(/status: 'done'/g)).toHaveLength(2);
    expect(run("node", "2.mjs")).toMatch(/^[1-9]\d* jobs/);
  }
  // This is what release 0.1 prints.
  expect(JSON.parse(run("node", "old.mjs"))).toEqual({
    statuses: ["stopped", "done", "done"],
    refusal: true,
    verdicts: [
      [0, 2],
      [2, 0],
    ],
    retried: true,
    estimated: 3,
    groups: 2,
    reported: 2,
    compares: "function",
  });
});
