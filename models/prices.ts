import type { Usage } from "./model.js";
import type { OpenedModel } from "./open-model.js";

/** US dollars for a million tokens. */
export interface Price {
  readonly input: number;
  readonly output: number;
  readonly cachedInput?: number;
  readonly cacheWriteInput?: number;
}

/** Returns the cost of a call in US dollars, or undefined if only its service can say and has not. */
export type CostFunction = (usage: Usage) => number | undefined;

/** Uses the user's price, else the service's own figure, else the list price. Undefined means unknown, not free. */
export async function findCostFunction(
  listing: OpenedModel["listing"],
  price: Price | undefined,
  reportsCost = false,
): Promise<CostFunction | undefined> {
  if (price) {
    return ({ input, output, cachedInput = 0, cacheWriteInput = 0 }) =>
      ((input - cachedInput - cacheWriteInput) * price.input +
        cacheWriteInput * (price.cacheWriteInput ?? price.input) +
        cachedInput * (price.cachedInput ?? price.input) +
        output * price.output) /
      1e6;
  }
  if (reportsCost) {
    const listed = await findCostFunction(listing, undefined);
    return (usage) => usage.costUsd ?? listed?.(usage);
  }
  if (listing === undefined) return undefined;
  const { calcPrice } = await import("@pydantic/genai-prices");
  const quote = ({
    input,
    output,
    cachedInput = 0,
    cacheWriteInput = 0,
  }: Usage): ReturnType<typeof calcPrice> =>
    calcPrice(
      {
        input_tokens: input,
        output_tokens: output,
        cache_read_tokens: Math.min(cachedInput, input),
        cache_write_tokens: Math.max(0, Math.min(cacheWriteInput, input - cachedInput)),
      },
      listing.name,
      { providerId: listing.provider },
    );
  // The price list reports zero for entries that have no figures, so treat zero as unknown.
  if (!quote({ input: 1000, output: 1000 })?.total_price) return undefined;
  return (usage) => quote(usage)?.total_price ?? 0;
}
