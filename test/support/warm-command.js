// Runs the built command again and again in one process, since loading it takes longer than most tests.
import { register } from "node:module";
import process from "node:process";

register("./warm-command-hooks.js", import.meta.url);
const loading = import("../../dist/cli/run-cli.js");

process.on("message", async ({ args, cwd, env }) => {
  const said = { stdout: "", stderr: "" };
  for (const name of Object.keys(said))
    process[name].write = (text) => ((said[name] += text), true);
  process.chdir(cwd);
  process.exitCode = 0;
  for (const [name, value] of Object.entries(env)) if (value) process.env[name] = value;
  await (await loading).runCli(args);
  for (const name of Object.keys(env)) delete process.env[name];
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.removeAllListeners(signal);
  process.send({ code: process.exitCode, ...said });
});
process.on("disconnect", () => process.exit());
