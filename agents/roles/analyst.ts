import { type Analysis, readLabels } from "../replies/read-labels.js";
import { type Ask, conversation, type Role } from "./role.js";

/** A role that answers from fixed lists of labels, so that its answers can be counted. */
export interface Analyst extends Role {
  readonly title: string;
  readonly brief: string;
  readonly families: Readonly<Record<string, readonly string[]>>;
}

export function defineAnalyst(
  parts: Pick<Analyst, "name" | "title" | "families"> & { job: string; example: string },
): Analyst {
  const { job, example, ...rest } = parts;
  const lists = Object.entries(parts.families).map(
    ([family, labels]) => `${family}: ${labels.join(", ")}`,
  );
  const brief = [
    job,
    "Choose labels only from these lists, and only those that clearly apply. A section may be empty.",
    lists.join("\n"),
    `Answer in exactly this form:\n\n${example}`,
  ].join("\n\n");
  return { ...rest, brief, playedBy: "analyst", temperature: 0.3 };
}

export async function consult(
  ask: Ask,
  analyst: Analyst,
  material: readonly string[],
): Promise<Analysis | undefined> {
  const reply = await ask(analyst, conversation(analyst.brief, material.join("\n\n")));
  return readLabels(reply.text, analyst.families);
}
