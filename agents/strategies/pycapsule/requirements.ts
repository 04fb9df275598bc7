import type { Sandbox } from "../../../sandbox/sandbox.js";
import { ReplySections } from "../../replies/section.js";
import { checkStatements } from "../statements.js";

const MAX_PACKAGES = 20;

/**
 * Returns the packages under a reply's "Requirements" heading, or none if it has no such heading.
 */
export function readRequirements(reply: string): string[] {
  const sections = new ReplySections(reply, ["reasoning", "requirements", "code"]);
  const [listed = ""] = sections.text("requirements")?.split("```") ?? [];
  return listed
    .replace(/\([^()]*\)|[`*]|^\s*(?:-|\d+\.) /gm, "")
    .split(/[,\n]/)
    .flatMap((name) => /^\s*([A-Za-z_][\w-]*)\s*(?:[=<>~].*)?$/.exec(name)?.[1] ?? [])
    .filter((name) => !/^(?:none|code)$/i.test(name))
    .slice(0, MAX_PACKAGES);
}

/** Returns the packages that the sandbox cannot import. Nothing is ever installed. */
export async function unavailablePackages(
  sandbox: Sandbox,
  packages: readonly string[],
): Promise<string[]> {
  const checks = packages.map((name) => `assert find_spec("${name.replaceAll("-", "_")}")`);
  const found = await checkStatements(
    sandbox,
    { program: "from importlib.util import find_spec" },
    checks,
  );
  return packages.filter((_, i) => !found[i]);
}
