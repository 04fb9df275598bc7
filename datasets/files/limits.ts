/** Input that exceeds these limits is rejected. They are documented in docs/formats.md. */
export const INPUT_LIMITS = {
  /** The size of a bank or samples file, after decompression. */
  dataBytes: 128 * 2 ** 20,
  /** A bank in uncompressed JSON Lines whose hidden tests are read only when needed, and each line. */
  largeBankBytes: 16 * 2 ** 30,
  lineBytes: 128 * 2 ** 20,
  /** The packed tests of one problem. */
  unpackedTestBytes: 256 * 2 ** 20,
  /** YAML, concept lists and config files. Parsing YAML takes many times its size in memory. */
  documentBytes: 8 * 2 ** 20,
  /** A text that becomes part of a prompt. */
  promptBytes: 2 ** 20,
  records: 500_000,
  /** The number of values in one JSON document or line. */
  values: 5_000_000,
  nesting: 64,
  concepts: 200,
} as const;

export function formatMebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}
