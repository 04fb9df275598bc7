/** A user's own domain: the packages that challenges are about, and a text for the designer. */

import type { Challenge } from "../../challenges/challenge.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InputError } from "../../support/errors.js";
import { runScript } from "../scripts.js";
import type { CommandSettings } from "../task-definition.js";

export interface Domain {
  readonly packages?: string[];
  readonly context?: string;
}

export function domainOf({ packages, context, language = "python" }: CommandSettings): Domain {
  if (packages && language !== "python")
    throw new InputError(
      `--packages names Python's packages. Leave it out with --language ${language}.`,
    );
  return { packages, context: typeof context === "object" ? context.text : undefined };
}

export function withPackages(challenge: Challenge, { packages }: Domain): Challenge {
  return packages && challenge.language === undefined
    ? { ...challenge, packages: [...new Set([...(challenge.packages ?? []), ...packages])] }
    : challenge;
}

/** Throws unless each package can be imported in the sandbox. */
export async function requirePackages(
  sandbox: Sandbox,
  packages: readonly string[] = [],
): Promise<void> {
  if (packages.length === 0) return;
  const runs = await runScript(sandbox, "__import__(input())", packages, { timeoutSeconds: 30 });
  const failed = runs.findIndex(({ status }) => status !== "passed");
  if (failed < 0) return;
  const [cause] = (runs[failed]?.message ?? "").split("\n");
  throw new InputError(
    `The sandbox cannot import ${packages[failed] ?? ""} (${cause ?? ""}). Give --python an interpreter that has it, and --packages the name that it is imported by.`,
  );
}
