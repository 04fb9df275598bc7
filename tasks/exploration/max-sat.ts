/**
 * A MAX-SAT landscape: many short conjunctions that are easy to satisfy, and one heavily weighted
 * (gold) conjunction that gives no signal until it is fully satisfied.
 */

import { z } from "zod";
import { lenientNumber } from "../../agents/replies/read-json.js";
import { getOrCreate, range } from "../../support/collections.js";
import { type Random, randomInteger, shuffled } from "../../support/random.js";
import { bestQueryResult, type Landscape } from "./landscape.js";

const RAREST_SHOWN = 5;

export type MaxSatShape = readonly [
  variables: number,
  clauses: number,
  goldLength: number,
  otherLength: number,
  goldWeight: number,
];

type Assignment = Record<string, 0 | 1>;

export function maxSatLandscape(
  [n, m, goldLength, otherLength, weight]: MaxSatShape,
  random: Random,
): Landscape<Assignment> {
  const names = range(n).map((i) => `x${i}`);
  const uniform = (rng: Random): Assignment =>
    Object.fromEntries(names.map((name) => [name, rng() < 0.5 ? 0 : 1]));
  const planted = uniform(random);
  const order = shuffled(random, names);
  const [gold, rest] = [order.slice(0, goldLength), order.slice(goldLength)];
  const others = range(m - weight).map(() => {
    const left = [...rest];
    return range(otherLength).flatMap(() =>
      left.splice(randomInteger(random, 0, left.length - 1), 1),
    );
  });

  return {
    maximum: m,
    description:
      `A hidden formula has ${m} clauses over the ${n} variables x0 to x${n - 1}. A clause has up to ` +
      `${Math.max(goldLength, otherLength)} literals, and may occur more than once. Each clause is a ` +
      "CONJUNCTION: it is satisfied only if ALL of its literals are true. A query sets every " +
      "variable to 0 or 1, and gives the number of satisfied clauses.",
    exampleQuery: `{${names.map((name) => `"${name}": 0`).join(", ")}}`,
    queries: assignmentSchema(names),
    expandQuery(bare) {
      const bits: unknown = typeof bare === "string" ? bare.split("") : bare;
      return Array.isArray(bits) ? Object.fromEntries(bits.map((bit, i) => [`x${i}`, bit])) : bare;
    },
    valueAt(query) {
      const holds = (clause: string[]): boolean =>
        clause.every((name) => query[name] === planted[name]);
      return weight * Number(holds(gold)) + others.filter(holds).length;
    },
    summary(history) {
      const bits = (query?: Assignment): string => names.map((name) => query?.[name]).join("");
      const rarest = (bit: number): string =>
        names
          .map((name) => ({
            name,
            times: history.filter(({ query }) => query[name] === bit).length,
          }))
          .sort((a, b) => a.times - b.times)
          .slice(0, RAREST_SHOWN)
          .map(({ name, times }) => `${name} (${times})`)
          .join(", ");
      return [
        "The assignments so far, each from x0 on:",
        ...history.map(({ query, value }) => `${bits(query)}: ${value}`),
        `The best is ${bits(bestQueryResult(history)?.query)}.`,
        `Least often set to 0: ${rarest(0)}. Least often set to 1: ${rarest(1)}.`,
      ].join("\n");
    },
    baseline(history, budget, rng) {
      const best = bestQueryResult(history)?.query;
      if (best === undefined || history.length < Math.floor(budget / 2)) return uniform(rng);
      const name = `x${randomInteger(rng, 0, n - 1)}`;
      return { ...best, [name]: best[name] ? 0 : 1 };
    },
  };
}

/** Cached because zod compiles a parser on first use, which takes longer than an episode. */
const schemas = new Map<number, z.ZodType<Assignment>>();

function assignmentSchema(names: readonly string[]): z.ZodType<Assignment> {
  return getOrCreate(schemas, names.length, () =>
    z.strictObject(
      Object.fromEntries(names.map((name) => [name, lenientNumber(z.literal([0, 1]))])),
    ),
  );
}
