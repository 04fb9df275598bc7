import type { z } from "zod";
import type { Random } from "../../support/random.js";

export interface QueryResult<Query> {
  readonly query: Query;
  readonly value: number;
}

/** A hidden function to be maximised. Its texts tell nothing that the history does not. */
export interface Landscape<Query = unknown> {
  readonly maximum: number;
  readonly description: string;
  /** A query, as the prompt shows it. */
  readonly form: string;
  readonly queries: z.ZodType<Query>;
  /** The query that is meant by a value without its keys, such as 2.5 for {"x": 2.5}. */
  withKeys(bare: unknown): unknown;
  valueAt(query: Query): number;
  /** Why a well-formed query is illegal, if it is. */
  objection?(query: Query, history: readonly QueryResult<Query>[]): string | undefined;
  /** What is told beside the last value. */
  remark?(history: readonly QueryResult<Query>[]): string;
  summary(history: readonly QueryResult<Query>[]): string;
  /** The paper's heuristic. With a `budget` of 0 it never explores. */
  baseline(history: readonly QueryResult<Query>[], budget: number, random: Random): Query;
}

/** The earliest of equals. */
export function bestQueryResult<Query>(
  history: readonly QueryResult<Query>[],
): QueryResult<Query> | undefined {
  return history.length > 0
    ? history.reduce((best, each) => (each.value > best.value ? each : best))
    : undefined;
}
