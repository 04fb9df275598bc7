import type { Strategy } from "../agents/strategies/strategy.js";
import type { Model } from "../models/model.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import { InputError } from "../support/errors.js";
import type { Task } from "../tasks/task.js";
import type { CustomParts } from "./plan/plan.js";
import { type ProgressEvent, safeProgressEmitter } from "./run/events.js";
import type { RunControl } from "./run/execute-batch.js";
import type { WorkerPool } from "./run/execute-run.js";
import type { Config } from "./settings/settings.js";

/** The config file's settings, plus custom model, strategy, task and sandbox objects. */
export interface RunOptions
  extends
    Omit<Config, "model" | "designer" | "analyst" | "strategy" | "task" | "sandbox">,
    Pick<RunControl, "signal" | "graceSeconds"> {
  readonly model?: string | Model | readonly (string | Model)[];
  readonly designer?: string | Model;
  readonly analyst?: string | Model;
  readonly strategy?: string | Strategy;
  readonly task?: string | Task;
  /** A custom sandbox keeps its own limits, and the caller must close it. */
  readonly sandbox?: Config["sandbox"] | Sandbox;
  /** The URL of the Redis server that distributes evaluations to workers. Not saved. */
  readonly redis?: string;
  readonly onProgress?: (event: ProgressEvent) => void;
}

export interface SplitOptions {
  readonly config: Config;
  readonly own: CustomParts;
  readonly control: RunControl & { remote: boolean };
  /** Connects to the worker pool. Resolves to undefined if `redis` is not set. */
  readonly connectWorkers: () => Promise<WorkerPool | undefined>;
}

/** Splits the options into serialisable config, custom objects and run-time controls. */
export function splitOptions(options: RunOptions): SplitOptions {
  const {
    model,
    designer,
    analyst,
    strategy,
    task,
    sandbox,
    signal,
    graceSeconds,
    onProgress,
    redis,
    ...rest
  } = options;
  const models = model === undefined ? undefined : [model].flat();
  const idOf = (each: string | Model): string => (typeof each === "object" ? each.id : each);
  const own = {
    models: [...(models ?? []), designer, analyst].filter((each) => typeof each === "object"),
    strategy: typeof strategy === "object" ? strategy : undefined,
    task: typeof task === "object" ? task : undefined,
    sandbox: typeof sandbox === "object" ? sandbox : undefined,
  };
  const control = {
    signal,
    graceSeconds,
    remote: redis !== undefined,
    ...safeProgressEmitter(onProgress),
  };
  if (control.remote && (own.models[0] ?? own.strategy ?? own.task ?? own.sandbox))
    throw new InputError(
      "Your own model, strategy, task or sandbox cannot be sent to workers. Leave out redis.",
    );
  return {
    config: {
      ...rest,
      model: models?.map(idOf),
      designer: designer && idOf(designer),
      analyst: analyst && idOf(analyst),
      strategy: typeof strategy === "object" ? strategy.name : strategy,
      task: typeof task === "object" ? task.name : task,
      sandbox: typeof sandbox === "object" ? undefined : sandbox,
    },
    own,
    control,
    connectWorkers: async () =>
      redis === undefined
        ? undefined
        : (await import("./remote/worker-pool.js")).connectWorkerPool(redis, control.warn),
  };
}
