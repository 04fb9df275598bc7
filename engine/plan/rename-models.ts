/** Lets a resume correct the name of a model that has never replied. */

import { FAILED_CALL_FINISH, readJournal } from "../../trees/journal.js";
import type { Manifest } from "../../trees/manifest.js";
import type { Config, Settings } from "../settings/settings.js";

type Renames = ReadonlyMap<string, string>;

/** Maps old to new names for models that `changes` replaces and that have not replied yet. */
export async function findRenames(
  dirs: readonly string[],
  saved: Settings,
  models: readonly string[],
  changes: Config,
): Promise<Renames> {
  const named = [changes.model ?? []].flat();
  const removed = models.filter((id) => !named.includes(id));
  const added = named.filter((id) => !models.includes(id));
  const pairs = [
    ...Object.entries(changes.roles ?? {}).map(([role, { model }]) => [
      saved.roles[role]?.model,
      model,
    ]),
    [saved.analyst, changes.analyst],
    // The designer defaults to the first model, which a new designer must not rename.
    [models.includes(saved.designer ?? "") ? undefined : saved.designer, changes.designer],
    ...(removed.length === added.length ? removed.map((id, i) => [id, added[i]]) : []),
  ];
  const renames = new Map(
    pairs.flatMap(([from, to]) => (from && to && from !== to ? [[from, to] as const] : [])),
  );
  for (const id of renames.size > 0 ? await modelsThatReplied(dirs) : []) renames.delete(id);
  return renames;
}

export async function modelsThatReplied(dirs: readonly string[]): Promise<Set<string>> {
  const models = new Set<string>();
  for (const dir of dirs) {
    for await (const entry of readJournal(dir, { withoutJobs: true }))
      if (entry.type === "call" && entry.reply.finish !== FAILED_CALL_FINISH)
        models.add(entry.model);
  }
  return models;
}

/** Returns the manifest as if the models had had their new names from the start. */
export function withRenames(manifest: Manifest, saved: Settings, renames: Renames): Manifest {
  const rename = <T extends string | null | undefined>(id: T): T | string =>
    renames.get(id ?? "") ?? id;
  const renameRoles = <T extends { model?: string }>(roles: Record<string, T>): Record<string, T> =>
    Object.fromEntries(
      Object.entries(roles).map(([name, role]) => [
        name,
        role.model ? { ...role, model: rename(role.model) } : role,
      ]),
    );
  const model = String(saved.model);
  const servers = Object.entries(saved.servers ?? {})
    // A key that was named for one provider's own address must not go to another provider's.
    .filter(
      ([id, { baseUrl }]) => baseUrl !== undefined || id.split(":")[0] === rename(id).split(":")[0],
    )
    .map(([id, at]) => [rename(id), at] as const);
  return {
    ...manifest,
    renamedFrom: manifest.renamedFrom ?? (renames.has(model) ? model : undefined),
    models: manifest.models?.map(rename),
    rivals: manifest.rivals?.map(rename),
    roles: renameRoles(manifest.roles),
    protocol: { ...manifest.protocol, designer: rename(manifest.protocol.designer) },
    settings: {
      ...manifest.settings,
      model: rename(model),
      designer: rename(saved.designer),
      analyst: rename(saved.analyst),
      roles: renameRoles(saved.roles),
      servers: saved.servers && Object.fromEntries(servers),
    },
  };
}
