import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { readBank } from "../concepts/banks/read-bank.js";
import { faultlineJson } from "./support/faultline.js";
import { tempDir, tempFile } from "./support/files.js";

const blocks = (page: string, language: string) =>
  [
    ...readFileSync(page, "utf8").matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, "g")),
  ].map(([, code]) => code);

it.each([
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
])("the links of %s lead somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return (
      !existsSync(target) ||
      (anchor &&
        !new RegExp(`^#+ \`?${anchor.replaceAll("-", ".")}\`?$`, "im").test(
          readFileSync(target, "utf8"),
        ))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it("the example config file and bank are read", async () => {
  const config = tempFile("faultline.yaml", blocks("docs/configuration.md", "yaml")[0]);
  expect((await faultlineJson(["run", "--config", config, "--dry-run"])).estimate).toMatchObject({
    runs: 2,
    evaluations: 800,
  });
  expect(await readBank(tempFile("bank.yaml", blocks("docs/formats.md", "yaml")[0]))).toMatchObject(
    [{ id: "add", difficulty: "very easy" }],
  );
});

it("the library's examples compile strictly, and run", () => {
  const cwd = tempDir();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(process.cwd(), join(cwd, "node_modules/faultline-eval"), "junction");
  const files = blocks("docs/library.md", "ts").map(
    (code, i) => (writeFileSync(join(cwd, `${i}.mts`), code), `${i}.mts`),
  );
  const node = (...args: string[]) =>
    execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
  node(
    join(process.cwd(), "node_modules/typescript/bin/tsc"),
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    ...files,
  );
  expect(node("0.mjs")).toMatch(/sim:strong[^]*rank/);
  expect(node("1.mjs")).toContain("status: 'done'");
});
