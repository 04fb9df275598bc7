/** Writes to stdout a memory snapshot of Pyodide with the harness warmed up. Runs no job. */

import { readdirSync, readFileSync } from "node:fs";
import process from "node:process";
import { denoRuntime } from "./runtime.js";
import { readPyodideImage, startInterpreter } from "./start-interpreter.js";

const folder = new URL("../python/faultline/", import.meta.url);
const names = readdirSync(folder).filter((name) => name.endsWith(".py"));
const { said } = await startInterpreter({
  kind: "make-snapshot",
  image: await readPyodideImage(denoRuntime.Deno.args[0] ?? ""),
  harness: Object.fromEntries(
    names.map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
  ),
});
if (said.kind !== "snapshot") throw new Error("Pyodide made no snapshot.");
process.stdout.write(new Uint8Array(said.snapshot).slice(), () => denoRuntime.Deno.exit(0));
