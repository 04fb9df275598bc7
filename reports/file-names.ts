/** Returns a unique id for a model that is safe as a file's name and in a URL. */
export function unusedId(model: string, taken: readonly { id: string }[]): string {
  const stem =
    model
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "_")
      .slice(0, 80) || "model";
  let id = stem;
  for (let n = 2; taken.some((other) => other.id === id); n++) id = `${stem}_${n}`;
  return id;
}
