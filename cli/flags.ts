/**
 * Flags that set the setting of the same name. Defaults are defined with the settings, not here, so
 * that a config file can supply whatever the flags omit.
 */

import { type Command, InvalidArgumentError, Option } from "commander";

type Parse = (text: string, previous: never) => unknown;
type Flags = Readonly<Record<string, readonly [description: string, parse?: Parse]>>;

function number(text: string): number {
  if (/^-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?$/i.test(text.trim())) return Number(text);
  throw new InvalidArgumentError("It must be a number, such as 20 or 1.5.");
}

export function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError("It must be a whole number up to 65535, or 0 for any free port.");
}

export function parseWholeNumbers(text: string): number[] {
  if (/^ *[1-9]\d*(?:[, ]+[1-9]\d*)* *$/.test(text)) return text.match(/\d+/g)?.map(Number) ?? [];
  throw new InvalidArgumentError("Write it like 1,5,20.");
}

function repeated(text: string, previous: string[] = []): string[] {
  return [...previous, text];
}

function price(text: string, previous: object = {}): object {
  const [, model, input, output] = /^(.+)=([^,=]+),([^,=]+)$/.exec(text) ?? [];
  if (!model || !input || !output)
    throw new InvalidArgumentError("Write it like openai:gpt-4o=2.5,10.");
  return { ...previous, [model]: { input: number(input), output: number(output) } };
}

function promptFile(text: string, previous: object = {}): object {
  const [, id, path] = /^([\w.-]+)=(.+)$/s.exec(text) ?? [];
  if (!id) throw new InvalidArgumentError("Write it like solver=prompt.txt.");
  return { ...previous, [id]: path };
}

function taskOption(text: string, previous: object = {}): object {
  const [, name, value = ""] = /^([\w-]+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Write it like samples=5.");
  const isPlain = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(value);
  return { ...previous, [name]: isPlain ? (JSON.parse(value) as unknown) : value };
}

const REQUEST_FLAGS: Flags = {
  "--max-tokens <n>": ["the token limit of a reply, thinking included (default: 32768)", number],
  "--temperature <t|none>": [
    "for every role; none sends no temperature (default: each role's own)",
    (text) => (text.trim().toLowerCase() === "none" ? "none" : number(text)),
  ],
  "--reasoning-effort <level>": [
    "how hard the model thinks, such as none, low, medium or high (default: the model's own)",
  ],
};

const SERVER_FLAGS: Flags = {
  "--base-url <url>": ["the models' server; repeat it to give each --model its own", repeated],
  "--api-key-env <name>": ["the variable that holds that server's key; repeat likewise", repeated],
  "--price <model=in,out>": ["US dollars for a million tokens; repeat for more models", price],
  "--request-timeout <seconds>": [
    "the longest wait for a reply's next content (default: 600)",
    number,
  ],
};

const SPENDING_FLAGS: Flags = {
  ...SERVER_FLAGS,
  "--concurrency <n>": ["model calls in flight (default: 16, or 1 for ollama:)", number],
  "--max-cost <usd>": ["stop, resumably, at this cost", number],
  "--max-calls <n>": ["stop, resumably, at this many model calls", number],
  "--skip-failing-calls": ["record an error and go on where a failing call would stop the run"],
};

export const DOCTOR_FLAGS: Flags = {
  "--model <provider:name>": ["also make one tiny call to this model; repeat for more", repeated],
  ...REQUEST_FLAGS,
  ...SERVER_FLAGS,
};

const DOMAIN_FLAGS: Flags = {
  "--concepts <list|file>": ["built-in names with commas between, or a file of your own"],
  "--packages <list>": ["the packages of --python that challenges are about, such as pandas,numpy"],
  "--context <file>": ["a text that tells the designer about your domain"],
  "--prompt <id=file>": ["your own wording of one of the prompts; repeat for more", promptFile],
};

export const DESIGN_FLAGS: Flags = {
  "--designer <model>": ["writes the challenges and their judges (default: sim:average)"],
  "--count <n>": ["the size of the bank, with any that it has already (default: 150)", number],
  ...DOMAIN_FLAGS,
  "--language <name>": [
    "keep the challenges fit for this language too: cpp, javascript or typescript",
  ],
  "--seed <n>": ["for every random draw (default: 0)", number],
  ...REQUEST_FLAGS,
  ...SPENDING_FLAGS,
};

export const EVALUATION_FLAGS: Flags = {
  "--model <provider:name>": [
    "a model to evaluate; repeat for more (default: sim:average)",
    repeated,
  ],
  "--designer <model>": ["designs the challenges (default: the first model)"],
  "--analyst <model>": ["labels tests, errors and solutions in phase 3 (default: none)"],
  "--search <name>": [
    "mcts, guided to find weaknesses, uniform, or flat for a bank (default: mcts)",
  ],
  "--preset <name>": [
    "paper runs the protocol of the task's or the strategy's paper, by default PrismBench's",
  ],
  "--task <kind>": [
    "coding, refute, interactive, induction, contest, rule-discovery, exploration or tool-use (default: coding)",
  ],
  "--task-option <name=value>": ["sets one of the task's options; repeat for more", taskOption],
  "--strategy <name>": [
    "how the model goes about the task; for coding: repair (default), direct, a-pros, seidr, qualityflow, pycapsule, codet, tree-of-code or codeprm",
  ],
  "--challenges <source>": [
    "designer, procedural, core for the built-in bank, or a path (default for coding: designer)",
  ],
  "--ids <list>": ["run only these challenges of the bank, each once; repeat for more", repeated],
  "--calibrate <runs...>": [
    "choose the bank's most telling challenges, by other models' runs on it",
  ],
  "--precision <width>": [
    "end a calibrated run when its interval is this narrow on each side, such as 0.05",
    number,
  ],
  "--samples <n>": ["solutions of each challenge, for pass@k; the first is scored", number],
  "--system <text>": ["the system message of the model under test"],
  "--language <name>": ["python, cpp, javascript or typescript (default: python, or a bank's own)"],
  ...DOMAIN_FLAGS,
  "--judge <who>": [
    "for coding: designer, whose hidden judge gives each verdict (default), or tester",
  ],
  "--audit <on|off>": [
    "selects --judge tester, with or without checking its tests against a reference",
  ],
  "--budget <n>": [
    "evaluations (default: 250, a flat run's whole bank, or 50 with --calibrate)",
    number,
  ],
  "--seed <n>": ["for every random draw (default: 0)", number],
  "--runs <n>": ["runs for each model, on seeds that count up (default: 1)", number],
  "--lookahead <n>": [
    "evaluations that are open at once (default: 16, or 5 with --calibrate)",
    number,
  ],
  ...REQUEST_FLAGS,
};

export const SANDBOX_FLAGS: Flags = {
  "--sandbox <name>": ["auto, native or wasm (default: auto)"],
  "--timeout <seconds>": ["CPU time for each test (default: 3)", number],
  "--python <path>": ["an interpreter whose packages programs may import"],
};

export const LIMIT_FLAGS: Flags = {
  "--redis <url>": ["have workers evaluate the states, through this Redis"],
  ...SPENDING_FLAGS,
  "--fail-under <score>": ["exit with 4 if a model scores below this, from 0 to 1", number],
};

export const WORKER_FLAGS: Flags = {
  "--concurrency <n>": ["this worker's model calls in flight (default: 16)", number],
  "--python <path>": ["its interpreter, for runs that name one with packages"],
};

export function addFlags(command: Command, flags: Flags, hidden?: "hidden"): Command {
  for (const [usage, [description, parse]] of Object.entries(flags)) {
    const option = new Option(usage, description).hideHelp(hidden !== undefined);
    command.addOption(parse ? option.argParser(parse as (text: string) => unknown) : option);
  }
  return command;
}
