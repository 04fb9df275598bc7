import { cp } from "node:fs/promises";
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatLauncher, quoteForShell } from "../../reports/format.js";
import { builtFilePath } from "../../sandbox/built-file.js";
import { errorMessage, InputError } from "../../support/errors.js";
import { type JsonFlag, printResult } from "../output.js";

const CONFIG_NAME = "faultline.yaml";

/** Copies the files of banks/starter. Nothing is overwritten. */
export async function initCommand(given: string | undefined, flags: JsonFlag): Promise<void> {
  const [source, dir] = [dirname(builtFilePath(`banks/starter/${CONFIG_NAME}`)), given ?? "."];
  const files = readdirSync(source).map((name) => join(dir, name));
  const taken = files.find((path) => existsSync(path));
  if (taken !== undefined)
    throw new InputError(
      `${taken} exists already. Move it, or name another folder: faultline init DIR.`,
    );
  await cp(source, dir, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`Cannot write to ${dir} (${errorMessage(error)}). Name another folder.`);
  });
  printResult(flags, { files }, () =>
    [
      `Wrote ${files.join(" and ")}.`,
      `To try them: ${formatLauncher()} run --config ${quoteForShell(join(dir, CONFIG_NAME))}`,
    ].join("\n"),
  );
}
