import type { Sandbox } from "../../../sandbox/sandbox.js";
import { ReplySections } from "../../replies/section.js";
import { checkStatements, runExpressions } from "../statements.js";

const MAX_PACKAGES = 20;

/** A requirement may be named as pip installs it, such as scikit-learn, or as it is imported. */
const IS_AVAILABLE = `from importlib.util import find_spec

def is_available(name):
    if find_spec(name.replace("-", "_")):
        return True
    from importlib.metadata import distribution
    return distribution(name) is not None
`;

const LIST_INSTALLED = `import pkgutil, sys

def installed():
    folders = [path for path in sys.path if path.endswith(("site-packages", "dist-packages"))]
    return " ".join(sorted({module.name for module in pkgutil.iter_modules(folders)}))
`;
const INSTALLERS = new Set(["pip", "pkg_resources", "setuptools", "wheel"]);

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
  const checks = packages.map((name) => `assert is_available("${name}")`);
  const found = await checkStatements(sandbox, { program: IS_AVAILABLE }, checks);
  return packages.filter((_, i) => !found[i]);
}

/** Returns the packages of the sandbox's interpreter, by the names that import them. */
export async function installedPackages(sandbox: Sandbox): Promise<string[]> {
  const setup = { program: LIST_INSTALLED, timeoutSeconds: 30 };
  const result = await runExpressions(sandbox, setup, ["installed()"]);
  const listed = result.kind === "ran" ? result.tests[0]?.value : undefined;
  if (listed === undefined)
    throw new Error(
      "The interpreter's packages cannot be listed. Set strategies.pycapsule.packages to listed, and name them with --packages.",
    );
  return listed
    .slice(1, -1)
    .split(" ")
    .filter((name) => /^[A-Za-z]\w*$/.test(name) && !INSTALLERS.has(name));
}
