import { basename } from "node:path";
import { z } from "zod";
import type { Strategy } from "./strategy.js";

/** The settings that `--preset paper` stands for, as a config file would give them. The user's win. */
export type PaperSettings = Readonly<Record<string, unknown>>;

/** A strategy's options schema and factory, as registered in strategies.ts. */
export interface StrategyDefinition<Input = unknown> {
  /** The strategy's section of the config file. Parsing fills in the preset and the defaults. */
  readonly options: z.ZodType<Record<string, unknown>, Input>;
  /** What its paper's protocol needs besides its options, such as a language or a time limit. */
  readonly paper?: PaperSettings;
  make(options: Record<string, unknown>): Promise<Strategy>;
}

/** An option's schema, its default (the `economy` preset), and its value in the `paper` preset. */
type Option<T> = readonly [schema: z.ZodType<T>, economy: NoInfer<T>, paper?: NoInfer<T>];

export function countOption(description: string, max = 1000): z.ZodInt {
  return z.int().min(1).max(max).describe(description);
}

export const MAX_CALLS_OPTION = countOption("The most model calls for one challenge.", 100_000);

/**
 * Defines a strategy from a table of options. The variant name comes from the resolved values, so
 * runs with equal options count as the same strategy however the options were written.
 */
export function defineStrategy<Options extends Record<string, unknown>>(
  table: { readonly [Name in keyof Options]: Option<Options[Name]> },
  make: (options: Readonly<Options>) => Strategy | Promise<Strategy>,
  paper?: PaperSettings,
): StrategyDefinition<Partial<Options> & { preset?: "economy" | "paper" }> {
  const entries = Object.entries<Option<unknown>>(table);
  const presets = {
    economy: Object.fromEntries(entries.map(([name, [, economy]]) => [name, economy])),
    paper: Object.fromEntries(
      entries.map(([name, [, economy, paper]]) => [name, paper ?? economy]),
    ),
  };
  const shape = entries.map(([name, [schema]]) => {
    const values = `${String(presets.economy[name])}, or ${String(presets.paper[name])} in the preset paper`;
    return [
      name,
      schema.optional().describe(`${schema.description ?? ""} By default ${values}.`),
    ] as const;
  });
  const options = z
    .strictObject({ preset: z.enum(["economy", "paper"]).optional(), ...Object.fromEntries(shape) })
    .transform(({ preset = "economy", ...given }) => ({
      ...presets[preset],
      ...Object.fromEntries(
        Object.entries<unknown>(given).filter(([, value]) => value !== undefined),
      ),
    }));

  const variantOf = (chosen: Record<string, unknown>): string[] => {
    // Paths are reduced to base names, so that the variant is the same on every machine.
    const changesFrom = (preset: Record<string, unknown>): string[] =>
      entries.flatMap(([name]) =>
        chosen[name] === preset[name] ? [] : `${name} ${basename(String(chosen[name]))}`,
      );
    const [eco, published] = [
      changesFrom(presets.economy),
      ["paper", ...changesFrom(presets.paper)],
    ];
    return eco.length < published.length ? eco : published;
  };
  return {
    paper,
    options: options as unknown as z.ZodType<Record<string, unknown>, Partial<Options>>,
    async make(chosen) {
      const strategy = await make(chosen as Options);
      const variant = [
        ...new Set([...variantOf(chosen), ...(strategy.variant?.split(", ") ?? [])]),
      ].join(", ");
      return { ...strategy, variant: variant || undefined };
    },
  };
}
