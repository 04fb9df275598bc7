/** What `--preset paper` stands for: the protocol of the task's or the strategy's own paper. */

import type { PaperSettings } from "../../agents/strategies/define.js";
import { paperSettingsOf } from "../../agents/strategies/strategies.js";
import { INPUT_LIMITS } from "../../datasets/files/limits.js";
import { isRecord } from "../../datasets/files/row.js";
import { DEFAULT_TASK, TASKS } from "../../tasks/tasks.js";
import type { Config } from "./settings.js";

/** docs/method.md gives the reason for each value that the paper leaves open. */
const PRISMBENCH: Config = {
  judge: "tester",
  audit: "off",
  lookahead: 1,
  mcts: { rules: "paper", balanceLevels: false, maxConcepts: INPUT_LIMITS.concepts },
  rewards: { capability: { solved: 20, passed: 0 }, challenge: { countsFirstAttempt: false } },
  tasks: { coding: { fixerRevisesTests: true, analyzesEveryFailure: true } },
};

/** Returns layers of settings, of which later ones win. The user's own go on top. */
export function paperLayers(config: Config): PaperSettings[] {
  return layersFor(config).map((layer) => withoutOverriddenRoleSettings(layer, config));
}

/** A role's setting wins over a general one, which must not let the preset's win over the user's. */
function withoutOverriddenRoleSettings(layer: PaperSettings, config: Config): PaperSettings {
  if (!isRecord(layer.roles)) return layer;
  const given = Object.entries(config).flatMap(([name, value]) =>
    value === undefined ? [] : name,
  );
  const roles = Object.entries(layer.roles).map(([role, settings]) => {
    const kept = Object.entries(settings as object).filter(([name]) => !given.includes(name));
    return [role, Object.fromEntries(kept)] as const;
  });
  return { ...layer, roles: Object.fromEntries(roles) };
}

function layersFor({ task, strategy, challenges, judge }: Config): PaperSettings[] {
  const ofStrategy = paperSettingsOf(strategy ?? "");
  // A strategy's paper may be about another task than coding.
  const name = task ?? (typeof ofStrategy?.task === "string" ? ofStrategy.task : DEFAULT_TASK);
  const definition = new Map(Object.entries(TASKS)).get(name);
  if (name === DEFAULT_TASK && ofStrategy === undefined)
    // A judge needs an audit, so asking for one also drops the paper's tests.
    return [judge === "designer" ? { ...PRISMBENCH, audit: undefined } : PRISMBENCH];

  // Every other paper goes through a fixed list. A source that has none is searched instead.
  const unlisted = name === DEFAULT_TASK ? [undefined, "designer", "procedural"] : ["designer"];
  const hasList = !unlisted.includes(challenges);
  return [hasList ? { search: "flat" } : {}, definition?.paper ?? {}, ofStrategy ?? {}];
}
