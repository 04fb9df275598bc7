/** Input past these is refused. docs/formats.md states them. */
export const INPUT_LIMITS = {
  /** A bank or a samples file, after unpacking. */
  dataBytes: 128 * 2 ** 20,
  /** YAML, concept lists and config files. Parsing YAML takes many times its size in memory. */
  documentBytes: 8 * 2 ** 20,
  records: 500_000,
  /** In one JSON document or line. */
  values: 5_000_000,
  nesting: 64,
  concepts: 200,
} as const;

export function formatMebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}
