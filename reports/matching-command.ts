/** Says how to run a model so that it can be ranked with another's run. */

import { isDeepStrictEqual } from "node:util";
import { BUILT_IN_CONCEPTS } from "../concepts/concept.js";
import type { Manifest } from "../trees/manifest.js";
import { formatLauncher, quoteForShell } from "./format.js";

/** The settings that decide a run's group and have a flag, each with the value that needs none. */
const FLAG_DEFAULTS = {
  preset: undefined,
  task: "coding",
  challenges: "designer",
  search: "mcts",
  strategy: "repair",
  language: undefined,
  python: undefined,
  packages: undefined,
  timeout: 3,
};

/** The other settings that decide a run's group, which are too long for a command. */
const CONFIG_SETTINGS = [
  "attempts",
  "strategies",
  "tasks",
  "prompts",
  "system",
  "context",
  "memoryMiB",
  "scratchMiB",
];

/** Returns a sentence that ends with the command, or undefined if no command can match `target`. */
export function adviceToMatch(run: Manifest, target: Manifest): string | undefined {
  const { settings, protocol, bankStates } = target;
  const model = run.settings?.model;
  if (settings === null || typeof model !== "string" || run.simulated !== target.simulated)
    return undefined;

  const differs = (name: string): boolean =>
    !isDeepStrictEqual(settings[name], run.settings?.[name]);
  const copied = CONFIG_SETTINGS.filter(differs);
  const flags: [name: string, value: unknown][] = [
    ["model", model],
    ["designer", protocol.designer],
    ...Object.entries(FLAG_DEFAULTS).map(([name, usual]): [string, unknown] => [
      name,
      settings[name] === usual ? undefined : settings[name],
    ]),
    ...[settings.ids ?? []].flat().map((ids): [string, unknown] => ["ids", ids]),
  ];
  if (settings.judge !== "designer")
    flags.push(settings.audit === "off" ? ["audit", "off"] : ["judge", "tester"]);
  if (protocol.challenges.startsWith("the first ")) flags.push(["budget", target.budget]);

  // A bank brings its own concepts, unless --concepts has kept only some of them.
  const builtIn = BUILT_IN_CONCEPTS.map(({ name }) => name);
  if (bankStates || protocol.concepts.every((name) => builtIn.includes(name))) {
    const isChoice = bankStates
      ? !differs("challenges") && differs("concepts")
      : protocol.concepts.length < builtIn.length;
    if (isChoice) flags.push(["concepts", protocol.concepts]);
  } else if (protocol.task === "coding" || differs("concepts")) copied.push("concepts");

  const typed = flags.flatMap(([name, value]) =>
    typeof value === "string" || typeof value === "number" || Array.isArray(value)
      ? `--${name} ${quoteForShell(String(value))}`
      : [],
  );
  const also = copied.length > 0 ? `, with that run's ${copied.join(", ")} in a config file` : "";
  return `To rank ${model} with ${target.model}${also}: ${formatLauncher()} run ${typed.join(" ")}`;
}
