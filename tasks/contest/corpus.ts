/** Reads the texts that USACOArena's hints come from. A run saves only their paths and digests. */

import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { readJsonFile } from "../../datasets/files/folder.js";
import type { ReadOptions } from "../../datasets/files/read-text.js";
import { InputError } from "../../support/errors.js";

const exampleSchema = z.looseObject({ name: z.unknown(), description: z.unknown() }).partial();
const topicsSchema = z.record(
  z.string(),
  z.looseObject({ example_problems: z.array(exampleSchema).default([]) }),
);

const corpusSchema = z.object({
  advice: z.record(z.string(), z.unknown()),
  textbook: z.array(
    z.object({ title: z.string().default(""), full_article: z.string().default("") }),
  ),
  /** The topics of each tier, as one object or a list of them. */
  guide: z.record(z.string(), z.union([topicsSchema, z.array(topicsSchema)])),
});
export type HintCorpus = Partial<z.infer<typeof corpusSchema>>;

const PARTS = corpusSchema.keyof().options;
type Part = (typeof PARTS)[number];

/** Relative to the folder of the problems' index. */
const PATHS: Readonly<Record<Part, string>> = {
  advice: "../corpuses/USACO_strategy.json",
  textbook: "../corpuses/cpbook_v2.json",
  guide: "USACO_guide.json",
};

export const corpusLinksSchema = z.array(
  z.object({ part: corpusSchema.keyof(), path: z.string(), digest: z.string() }),
);
export type CorpusLinks = z.infer<typeof corpusLinksSchema>;

/** Checks the files that are there, and warns of those that are not. */
export async function linkCorpus(folder: string, { warn }: ReadOptions): Promise<CorpusLinks> {
  const links: CorpusLinks = [];
  for (const part of PARTS) {
    const path = join(folder, PATHS[part]);
    if (existsSync(path)) links.push({ part, path, digest: (await readPart(part, path)).digest });
    else warn?.(`${path} is missing, so the built-in hints stand in for its ${part}.`);
  }
  return links;
}

export async function loadCorpus(links: CorpusLinks): Promise<HintCorpus> {
  const corpus: Partial<Record<Part, unknown>> = {};
  for (const { part, path, digest } of links) {
    const now = await readPart(part, path);
    if (now.digest !== digest)
      throw new InputError(`${path} has changed since the run began. Restore it.`);
    corpus[part] = now.content;
  }
  return corpusSchema.partial().parse(corpus);
}

async function readPart(part: Part, path: string): Promise<{ content: unknown; digest: string }> {
  const content = await readJsonFile<unknown>(path, corpusSchema.shape[part]);
  const hash = createHash("sha256").update(JSON.stringify(content));
  return { content, digest: hash.digest("base64url").slice(0, 16) };
}
