/** Exports the `api/` folder that the PrismBench leaderboard site reads. */

import { InputError } from "../../../support/errors.js";
import type { SavedRun } from "../../../trees/saved-run.js";
import {
  differingKeys,
  groupByModelAndConditions,
  manifestsOf,
  runConditions,
  setUpDifferences,
} from "../../comparability.js";
import { unusedId } from "../../file-names.js";
import { formatModelName } from "../../format.js";
import { toSafeJson } from "../../safe-text.js";
import type { ExportResult } from "../exporter.js";
import { prismBenchMetrics } from "./metrics.js";
import { prismBenchTree } from "./tree.js";

export async function exportPrismBench(
  runs: readonly SavedRun[],
  warn: (message: string) => void,
): Promise<ExportResult> {
  const unlabelled = runs.find(({ tree }) =>
    tree.nodes.some(({ difficulty }) => difficulty === null),
  );
  if (unlabelled) {
    throw new InputError(
      `The site needs a difficulty for every challenge, and ${unlabelled.dir} has some without. Export it as csv.`,
    );
  }
  const manifests = manifestsOf(runs);
  const differing = [
    ...differingKeys(manifests.map(runConditions)),
    ...setUpDifferences(manifests),
  ];
  if (differing.length > 0)
    warn(
      `These runs differ in ${differing.join(", ")}, and the site will set them side by side all the same.`,
    );

  const files = new Map<string, unknown>();
  const models: { id: string; name: string; description: string }[] = [];
  const capability: [string, unknown][] = [];
  for (const pooled of groupByModelAndConditions(runs)) {
    const [{ manifest }] = pooled;
    const id = unusedId(manifest.model, models);
    const name =
      formatModelName(manifest) +
      (differing.includes("strategy") ? `, ${manifest.protocol.strategy}` : "");
    const conditions = Object.entries(runConditions(manifest)).map((pair) => pair.join(": "));
    models.push({ id, name, description: `Evaluated with Faultline. ${conditions.join("; ")}.` });

    const { mastery, metricFiles } = prismBenchMetrics(pooled);
    capability.push([id, { concept_mastery_distribution: mastery }]);
    for (const [path, content] of metricFiles)
      files.set(`models/${id}/metrics/${path}.json`, content);
    const trees = pooled.map((run, i) => ({
      run,
      id: `${id}-tree-${i + 1}`,
      name: `Tree ${i + 1} (${name})`,
      file: `tree_${i + 1}.json`,
    }));
    for (const { run, file } of trees)
      files.set(`models/${id}/trees/${file}`, await prismBenchTree(run, warn));
    files.set(
      `models/${id}/trees/trees.json`,
      trees.map(({ run, ...listed }) => listed),
    );
  }
  files.set("models.json", models).set("capability.json", Object.fromEntries(capability));
  const content = new Map([...files].map(([path, data]) => [path, `${toSafeJson(data)}\n`]));
  return { content, count: models.length, noun: "model" };
}
