/** Says how to run a model so that it can be ranked with another's run. */

import { isDeepStrictEqual } from "node:util";
import { BUILT_IN_CONCEPTS } from "../concepts/concept.js";
import type { Manifest } from "../trees/manifest.js";
import { formatLauncher, quoteForShell } from "./format.js";

/** The settings that decide a run's group and have a flag, each with the value that needs none. */
const FLAG_DEFAULTS = {
  task: "coding",
  challenges: "designer",
  search: "mcts",
  strategy: "repair",
  language: undefined,
  python: undefined,
  packages: undefined,
  timeout: 3,
};

/** The settings that decide a run's group, and are copied by hand. */
const OTHER_SETTINGS = [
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
  const { settings, protocol, calibration } = target;
  const model = run.settings?.model;
  if (settings === null || typeof model !== "string" || run.simulated !== target.simulated)
    return undefined;

  // A task or a bank brings its concepts, unless --concepts has chosen others.
  const builtIn = BUILT_IN_CONCEPTS.map(({ name }) => name).sort();
  const hasOwnConcepts =
    protocol.concepts.length > 0 &&
    !isDeepStrictEqual(protocol.concepts, builtIn) &&
    protocol.concepts.length <= builtIn.length;
  const flags: [string, unknown][] = [
    ["model", model],
    ["designer", protocol.designer],
    ...Object.entries(FLAG_DEFAULTS).map(([name, usual]): [string, unknown] => [
      name,
      settings[name] === usual ? undefined : settings[name],
    ]),
    settings.audit === "off"
      ? ["audit", "off"]
      : ["judge", settings.judge === "designer" ? undefined : "tester"],
    ...[settings.ids ?? []].flat().map((ids): [string, unknown] => ["ids", ids]),
    [
      "budget",
      !calibration && protocol.challenges.startsWith("the first ") ? target.budget : undefined,
    ],
    ["concepts", hasOwnConcepts ? protocol.concepts : undefined],
  ];
  const typed = flags.flatMap(([name, value]) =>
    typeof value === "string" || typeof value === "number" || Array.isArray(value)
      ? `--${name} ${quoteForShell(String(value))}`
      : [],
  );
  const copied = OTHER_SETTINGS.filter(
    (name) => !isDeepStrictEqual(settings[name], run.settings?.[name]),
  );
  const also = copied.length > 0 ? `, with that run's ${copied.join(", ")} in a config file` : "";
  return `To rank ${model} with ${target.model}${also}: ${formatLauncher()} run ${typed.join(" ")}`;
}
