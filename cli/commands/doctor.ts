import { checkModels, type ModelCheck } from "../../engine/check-models.js";
import type { Config } from "../../engine/settings/settings.js";
import { LANGUAGE_IDS, LANGUAGES } from "../../languages/languages.js";
import { describeAdjustments } from "../../models/adjustments.js";
import { findVariable, readEnvironment } from "../../models/environment.js";
import { PROVIDERS } from "../../models/providers.js";
import { toSafeLine } from "../../reports/safe-text.js";
import { renderTable, wrapParagraph } from "../../reports/table.js";
import { checkBuild } from "../../sandbox/check-build.js";
import {
  NoSandboxError,
  openSandbox,
  SANDBOX_BACKENDS,
  type SandboxBackend,
} from "../../sandbox/open-sandbox.js";
import type { SandboxInfo } from "../../sandbox/sandbox.js";
import { VERSION } from "../../trees/manifest.js";
import { EXIT_CODES } from "../exit-codes.js";
import { printResult, printWarning } from "../output.js";
import { configFromFlags, type SettingFlags } from "../settings-from-flags.js";

type Check = ({ works: true } & SandboxInfo) | { works: false; backend: string; problem: string };

interface KeyStatus {
  readonly provider: string;
  readonly variable: string;
  readonly set: boolean;
  readonly source: "environment" | ".env" | null;
}

/** Starts and self-tests each back end, and shows where each API key is set, never its value. */
export async function doctorCommand(flags: SettingFlags): Promise<void> {
  const config = await configFromFlags(flags);
  const models = config.model === undefined ? [] : await checkModels(config, printWarning);
  const backends = await Promise.all(
    (Object.keys(SANDBOX_BACKENDS) as SandboxBackend[]).map(checkBackend),
  );
  const sandbox = backends.find(({ works }) => works)?.backend ?? null;
  const languages = await checkLanguages(config);
  const keys = await keyStatuses();
  const system = `Faultline ${VERSION}, Node ${process.version}, ${process.platform} ${process.arch}`;
  printResult(
    flags,
    { version: VERSION, node: process.version, sandbox, backends, languages, keys, models },
    () =>
      [
        system,
        renderTable(
          [{ title: "Sandbox" }, { title: "Self-test" }, { title: "Details" }],
          backends.map((each) =>
            each.works
              ? [each.backend, "passed", `Python ${each.python}; ${each.protections.join(", ")}`]
              : [each.backend, "failed", each.problem],
          ),
        ) + (sandbox ? `\n--sandbox auto uses ${sandbox}.` : "\nNo code can be run here."),
        ...(languages.length > 0
          ? [
              renderTable(
                [{ title: "Language" }, { title: "Self-test" }, { title: "Details" }],
                languages.map(({ language, works, details }) => [
                  language,
                  works ? "passed" : "failed",
                  details,
                ]),
              ),
            ]
          : []),
        renderTable(
          [{ title: "Provider" }, { title: "Key" }, { title: "Set in" }],
          keys.map(({ provider, variable, source }) => [provider, variable, source ?? "–"]),
        ),
        ...models.map(renderModelCheck),
      ].join("\n\n"),
  );
  if (sandbox === null || models.some(({ works }) => !works)) process.exitCode = EXIT_CODES.failure;
}

async function checkBackend(backend: SandboxBackend): Promise<Check> {
  try {
    const sandbox = await openSandbox({ backend, threads: 1 });
    await sandbox.close();
    return { works: true, ...sandbox.info };
  } catch (error) {
    if (!(error instanceof NoSandboxError)) throw error;
    return { works: false, backend, problem: error.reasons.join(" ").replace(`${backend}: `, "") };
  }
}

/** Tries each language in the sandbox that a run would use. Returns nothing if there is none. */
async function checkLanguages({
  sandbox: backend,
  python,
}: Config): Promise<{ language: string; works: boolean; details: string }[]> {
  const sandbox = await openSandbox({ backend, python }).catch(() => undefined);
  if (sandbox === undefined) return [];
  const checks = LANGUAGE_IDS.map(async (language) => {
    const { build } = LANGUAGES[language];
    const check = build ? await checkBuild(sandbox, build) : { version: sandbox.info.python };
    return {
      language,
      works: "version" in check,
      details: "version" in check ? check.version : check.problem,
    };
  });
  return Promise.all(checks).finally(() => sandbox.close());
}

async function keyStatuses(): Promise<KeyStatus[]> {
  const environment = await readEnvironment();
  return Object.entries(PROVIDERS).flatMap(([provider, { keyVariables = [] }]) => {
    const found = findVariable(environment, keyVariables);
    const variable = found?.name ?? keyVariables.at(-1);
    const source = found ? (found.place === process.env ? "environment" : ".env") : null;
    return variable === undefined ? [] : { provider, variable, set: source !== null, source };
  });
}

function renderModelCheck(check: ModelCheck): string {
  if (!check.works) return wrapParagraph(toSafeLine(check.problem));
  const { model, baseUrl, seconds, reply, accepted, adjustments, usage, costUsd } = check;
  const tokens = usage
    ? `${usage.input} tokens in and ${usage.output} out`
    : "The server gave no token counts";
  const cost =
    costUsd === null
      ? "unknown"
      : `$${Number(costUsd.toPrecision(2)).toLocaleString("en", { maximumFractionDigits: 8 })}`;
  return [
    `${model} answered${baseUrl ? ` at ${baseUrl}` : ""} in ${seconds.toFixed(1)} s: ${JSON.stringify(reply.text.slice(0, 60))} (${reply.finish}).`,
    `Accepted: ${
      Object.entries(accepted)
        .map((pair) => pair.join(" "))
        .join(", ") || "none of the optional settings"
    }.`,
    ...describeAdjustments("It", adjustments),
    `${tokens}; cost ${cost}.`,
  ]
    .map((line) => wrapParagraph(toSafeLine(line)))
    .join("\n");
}
