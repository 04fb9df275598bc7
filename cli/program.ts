/** The commands and their flags. Each command's code is loaded only when it runs. */

import { Command, Option } from "commander";
import { escapeControlCharacters } from "../reports/safe-text.js";
import { VERSION } from "../trees/manifest.js";
import {
  addFlags,
  DESIGN_FLAGS,
  DOCTOR_FLAGS,
  EVALUATION_FLAGS,
  LIMIT_FLAGS,
  parsePort,
  parseWholeNumbers,
  SANDBOX_FLAGS,
  WORKER_FLAGS,
} from "./flags.js";

/** commander passes a command's arguments, then its flags. */
type Handler = (...args: never[]) => Promise<void>;

export function createCliProgram(): Command {
  const program = new Command("faultline")
    .description("Find where a language model's coding ability breaks.")
    .version(VERSION)
    .showHelpAfterError("(add --help for the usage)")
    .configureOutput({ outputError: (text, write) => write(escapeControlCharacters(text)) })
    .exitOverride();
  const add = (usage: string, description: string, load: () => Promise<Handler>): Command =>
    program
      .command(usage)
      .description(description)
      .option("--json", "print one JSON document, and nothing else, on stdout")
      .action(async (...args: unknown[]) => (await load())(...(args as never[])));
  const encoding = (): Option =>
    new Option("--encoding <name>", "the code page of files that are not Unicode");

  const run = add(
    "run",
    "evaluate one or more models",
    async () => (await import("./commands/run.js")).runCommand,
  );
  addFlags(run, { ...EVALUATION_FLAGS, ...SANDBOX_FLAGS, ...LIMIT_FLAGS })
    .option("--config <file>", "settings in YAML or JSON; flags win over it")
    .option("--out <dir>", "where to save (default: a new folder in runs/)")
    .option("--dry-run", "check everything and estimate calls and cost, without a call")
    .addOption(encoding());

  const design = add(
    "design",
    "write a bank of checked challenges, or extend one",
    async () => (await import("./commands/design.js")).designCommand,
  ).requiredOption("--out <file>", "the bank, in JSON Lines");
  addFlags(design, { ...DESIGN_FLAGS, ...SANDBOX_FLAGS })
    .option("--config <file>", "settings in YAML or JSON; flags win over it")
    .option("--dry-run", "check everything and estimate calls and cost, without a call")
    .addOption(encoding());

  add(
    "init [dir]",
    "write a commented config and a small example bank",
    async () => (await import("./commands/init.js")).initCommand,
  );

  const resume = add(
    "resume [run]",
    "continue a stopped run or design, or extend any run with a larger --budget",
    async () => (await import("./commands/run.js")).resumeCommand,
  );
  addFlags(resume, LIMIT_FLAGS).option(
    "--config <file>",
    "limits, prices and servers in YAML or JSON",
  );
  // Accepted only so that an attempt to change these settings gets an explanatory error.
  addFlags(resume, { ...EVALUATION_FLAGS, ...SANDBOX_FLAGS }, "hidden");
  resume.options.find(({ long }) => long === "--budget")?.hideHelp(false);

  const worker = add(
    "worker",
    "evaluate states for the runs that use a Redis",
    async () => (await import("./commands/worker.js")).workerCommand,
  ).requiredOption("--redis <url>", "such as redis://localhost:6379");
  addFlags(worker, WORKER_FLAGS);

  add(
    "inspect [run]",
    "show a run's tree, or one node",
    async () => (await import("./commands/inspect.js")).inspectCommand,
  )
    .option("--node <id>", "show each challenge, attempt and verdict there")
    .option("--evaluation <n>", "show only this evaluation")
    .option("--prompts", "with --node or --evaluation, show every prompt and reply too");

  add(
    "report [runs...]",
    "show where each model breaks",
    async () => (await import("./commands/report.js")).reportCommand,
  )
    .option("--full", "add the findings and every table of metrics")
    .option("--markdown <file>", "also write a summary for a pull request or a CI job")
    .option("--junit <file>", "also write each evaluation as a JUnit test case")
    .option("--html <file>", "also write one page that works offline")
    .addOption(new Option("--phase <n>", "print the tables of one phase").choices(["1", "2", "3"]));

  add(
    "view [dir]",
    "browse runs in a browser, live ones too (default: runs/)",
    async () => (await import("./commands/view.js")).viewCommand,
  ).option("--port <n>", "on 127.0.0.1 (default: 7345, or any if that is taken)", parsePort);

  add(
    "leaderboard [runs...]",
    "rank models",
    async () => (await import("./commands/rank.js")).leaderboardCommand,
  ).option("--out <file>", "write the JSON there");

  add(
    "compare <a> <b>",
    "say whether B is worse than A, and where; exit 4 if it is",
    async () => (await import("./commands/rank.js")).compareCommand,
  );

  add(
    "export [runs...]",
    "write runs in another format",
    async () => (await import("./commands/export.js")).exportCommand,
  )
    .requiredOption("--format <name>", "csv, dot, svg, prismbench, bank or records")
    .requiredOption("--out <path>", "the file to write; for svg and prismbench, the folder");

  const grade = add(
    "grade",
    "grade existing solutions",
    async () => (await import("./commands/grade.js")).gradeCommand,
  )
    .requiredOption("--bank <file>", "the challenges, with their judges or tests")
    .requiredOption("--samples <path>", "the solutions, in a file or a folder")
    .option("--extract", "the samples are raw replies; find the program in each")
    .option("--skip-unknown", "leave out the samples of tasks that the bank lacks")
    .option(
      "--k <list>",
      "the values of k for pass@k (default: those of 1,5,10,100 that fit)",
      parseWholeNumbers,
    )
    .option("--language <name>", "the samples' language, if it is not the bank's")
    .option("--config <file>", "the sandbox's settings in YAML or JSON")
    .addOption(encoding());
  addFlags(grade, SANDBOX_FLAGS);

  const verify = add(
    "verify <bank>",
    "check a bank's judges, references and tests; exit 4 if one fails",
    async () => (await import("./commands/verify.js")).verifyCommand,
  )
    .option("--config <file>", "the sandbox's settings in YAML or JSON")
    .addOption(encoding());
  addFlags(verify, SANDBOX_FLAGS);

  add(
    "import <file>",
    "read a PrismBench tree",
    async () => (await import("./commands/import.js")).importCommand,
  )
    .requiredOption("--out <dir>", "the folder for the run")
    .option("--model <name>", "the model that it evaluated (default: from the file's name)")
    .addOption(encoding());

  add(
    "prompts [id]",
    "list the prompts, or print one to reword for --prompt or a config file",
    async () => (await import("./commands/prompts.js")).promptsCommand,
  );
  const doctor = add(
    "doctor",
    "check the sandbox, which keys are set, and with --model that a model answers",
    async () => (await import("./commands/doctor.js")).doctorCommand,
  ).option("--config <file>", "settings in YAML or JSON; flags win over it");
  addFlags(doctor, DOCTOR_FLAGS);

  return program;
}
