import type { Usage } from "./model.js";
import type { OpenedModel } from "./open-model.js";

/** US dollars for a million tokens. */
export interface Price {
  readonly input: number;
  readonly output: number;
  readonly cachedInput?: number;
}

/** Returns the cost of a call in US dollars. */
export type CostFunction = (usage: Usage) => number;

/** Uses the user's price, or else the list price. Undefined means unknown, not free. */
export async function findCostFunction(
  listing: OpenedModel["listing"],
  price: Price | undefined,
): Promise<CostFunction | undefined> {
  if (price) {
    return ({ input, output, cachedInput = 0 }) =>
      ((input - cachedInput) * price.input +
        cachedInput * (price.cachedInput ?? price.input) +
        output * price.output) /
      1e6;
  }
  if (listing === undefined) return undefined;
  const { calcPrice } = await import("@pydantic/genai-prices");
  const quote = ({ input, output, cachedInput = 0 }: Usage): ReturnType<typeof calcPrice> =>
    calcPrice(
      {
        input_tokens: input,
        output_tokens: output,
        cache_read_tokens: Math.min(cachedInput, input),
      },
      listing.name,
      { providerId: listing.provider },
    );
  // The price list reports zero for entries that have no figures, so treat zero as unknown.
  if (!quote({ input: 1000, output: 1000 })?.total_price) return undefined;
  return (usage) => quote(usage)?.total_price ?? 0;
}
