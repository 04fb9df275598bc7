import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { lengthProblem } from "../test/support/published.js";
import { inTempDir, measured, report, timeAndMemory } from "./measure.js";

const MIB = 2 ** 20;
const FILES: Record<string, () => string | Buffer> = {
  "a 300 MiB file": () => Buffer.alloc(300 * MIB, "{}\n"),
  "2 GiB, gzipped": () => Buffer.concat(Array<Buffer>(2048).fill(gzipSync(Buffer.alloc(MIB, " ")))),
  "40 million lines": () => Buffer.alloc(120 * MIB, "{}\n"),
  "30 million lines from Windows": () => Buffer.alloc(120 * MIB, "{}\r\n"),
  "a JSON array of 40 million": () => `[${"{},".repeat(40e6)}{}]`,
  "a table of 30 million rows": () => `id,tests\n${"a,b\n".repeat(30e6)}`,
  "JSON nested 10 million deep": () => `{"a":${"[".repeat(1e7)}${"]".repeat(1e7)}}`,
  "a line of 200 MiB": () => `{"question_id": "${"a".repeat(200 * MIB)}"}`,
  "tests that unpack to 300 MiB": () =>
    JSON.stringify(lengthProblem("a", [" ".repeat(300 * MIB)], 1)),
  "100 MiB of YAML": () => Buffer.alloc(100 * MIB, "- a: b\n"),
};

export function inputLimits(): Promise<void> {
  return inTempDir(async (dir) => {
    const path = join(dir, "bank");
    for (const [name, make] of Object.entries(FILES)) {
      writeFileSync(path, make());
      const result = await measured(["grade", "--bank", path, "--samples", path], 2);
      report(name, timeAndMemory(result), [
        "within 2 s and 500 MB",
        result.seconds < 2 && result.peakMb < 500,
      ]);
    }
  });
}
