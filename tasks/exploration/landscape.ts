import type { z } from "zod";
import type { Random } from "../../support/random.js";

export interface QueryResult<Query> {
  readonly query: Query;
  readonly value: number;
}

/** A hidden function to maximise. Its feedback texts reveal nothing beyond the query history. */
export interface Landscape<Query = unknown> {
  readonly maximum: number;
  readonly description: string;
  /** An example query, shown in the prompt. */
  readonly exampleQuery: string;
  readonly queries: z.ZodType<Query>;
  /** Expands a bare value into a query, such as 2.5 into {"x": 2.5}. */
  expandQuery(bare: unknown): unknown;
  valueAt(query: Query): number;
  /** Returns why a well-formed query is illegal, if it is. */
  whyIllegal?(query: Query, history: readonly QueryResult<Query>[]): string | undefined;
  /** Returns extra feedback to show with the latest value. */
  extraFeedback?(history: readonly QueryResult<Query>[]): string;
  summary(history: readonly QueryResult<Query>[]): string;
  /** Returns the next query of the paper's heuristic. With a `budget` of 0 it never explores. */
  baseline(history: readonly QueryResult<Query>[], budget: number, random: Random): Query;
}

/** Returns the result with the highest value, or the earliest such result if there is a tie. */
export function bestQueryResult<Query>(
  history: readonly QueryResult<Query>[],
): QueryResult<Query> | undefined {
  return history.length > 0
    ? history.reduce((best, each) => (each.value > best.value ? each : best))
    : undefined;
}
