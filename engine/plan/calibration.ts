/** Reads the earlier runs that `--calibrate` names, and fits each challenge's hardness to them. */

import { existsSync } from "node:fs";
import { z } from "zod";
import { isScored } from "../../challenges/outcome.js";
import { fitHardness } from "../../stats/item-response/hardness.js";
import { mean } from "../../stats/moments.js";
import { groupBy, groupToMap, zip } from "../../support/collections.js";
import { InputError } from "../../support/errors.js";
import type { TaskItem } from "../../tasks/task.js";
import { findRuns } from "../../trees/find-runs.js";
import type { Calibration, Manifest } from "../../trees/manifest.js";
import { runPaths } from "../../trees/run-files.js";
import { readRun, readSavedBank } from "../../trees/saved-run.js";
import { itemsDigest } from "./bank-digest.js";

/** A run's results on the challenges that its bank shares with the one being calibrated. */
export interface EarlierRun {
  readonly manifest: Pick<Manifest, "model" | "renamedFrom" | "simulated"> & {
    readonly protocol: Pick<Manifest["protocol"], "flat" | "strategy" | "language">;
  };
  readonly results: readonly { readonly challenge: string; readonly passed: boolean }[];
}

/** Matches challenges by their content, so runs on a part or an earlier version of a bank count too. */
export async function readEarlierRuns(
  paths: readonly string[],
  bank: readonly TaskItem[] | undefined,
  warn: (message: string) => void,
): Promise<EarlierRun[]> {
  if (bank === undefined)
    throw new InputError(
      "--calibrate needs a bank. Add --challenges with that of the earlier runs.",
    );
  const current = new Set(bank.map((item) => itemsDigest([item])));
  const runs = new Map<string, EarlierRun>();
  const unrelated: string[] = [];
  for (const dir of await findRuns(paths)) {
    const { manifest, tree } = await readRun(dir);
    const saved = existsSync(runPaths(dir).bank)
      ? await readSavedBank(dir, z.looseObject({ id: z.string() }))
      : [];
    const shared = new Set(
      saved.filter((item) => current.has(itemsDigest([item]))).map(({ id }) => id),
    );
    const results = tree.evaluations
      .filter((each) => isScored(each) && shared.has(each.challenge))
      .map(({ challenge, verdict }) => ({ challenge, passed: verdict === "passed" }));
    if (results.length === 0) unrelated.push(dir);
    // A copy of a run has the same key, and adds nothing.
    else runs.set(`${manifest.batch} ${manifest.model} ${manifest.seed}`, { manifest, results });
  }
  if (runs.size === 0) {
    throw new InputError(
      `No run in ${paths.join(", ")} has a pass or a failure on a challenge of this bank. Run other models on it first, with --search flat.`,
    );
  }
  if (unrelated.length > 0) {
    warn(
      `${unrelated.length} of the runs, such as ${unrelated[0] ?? ""}, have no result on this bank, and are left out of the calibration.`,
    );
  }
  return [...runs.values()];
}

/** Leaves out the model's own runs, from which it would inherit its earlier score. */
export function calibrateFor(
  model: string,
  earlier: readonly EarlierRun[],
  bank: readonly TaskItem[],
  warn: (message: string) => void,
): Calibration {
  const others = earlier.filter(
    ({ manifest }) => ![manifest.model.split(" (")[0], manifest.renamedFrom].includes(model),
  );
  if (others.length === 0) {
    throw new InputError(
      `--calibrate names only runs of ${model}, and a model is never calibrated on its own runs. Add runs of other models.`,
    );
  }
  if (others.length < earlier.length)
    warn(`The runs of ${model} are left out of its own calibration.`);

  // A model has another ability under another strategy, or in another language.
  const models = groupBy(others, ({ manifest: { model, protocol } }) =>
    JSON.stringify([model, protocol.strategy, protocol.language]),
  ).map((runs) => ({
    manifest: runs[0].manifest,
    results: groupToMap(
      runs.flatMap(({ results }) => results),
      ({ challenge }) => challenge,
    ),
  }));
  const items = bank.filter(({ excluded }) => !excluded);
  const { abilities, hardness } = fitHardness(
    items.map(({ id, difficulty }) => ({
      level: difficulty ?? "",
      results: models.map(({ results }) => {
        const repeats = results.get(id);
        return repeats && mean(repeats.map(({ passed }) => Number(passed)));
      }),
    })),
  );
  const rounded = (value: number): number => Number(value.toFixed(2));
  return {
    models: zip(models, abilities).map(([{ manifest, results }, ability]) => ({
      model: manifest.model,
      simulated: manifest.simulated,
      ability: rounded(ability),
      challenges: results.size,
    })),
    items: zip(items, hardness).map(([{ id, concepts, difficulty }, fitted]) => ({
      id,
      concepts: [...concepts],
      difficulty,
      hardness: rounded(fitted.hardness),
      sd: rounded(fitted.sd),
    })),
  };
}
