import { expect } from "vitest";

/** The profile and findings first, then a filled table of each family, all within 80 columns. */
export function expectFullReport(text: string) {
  expect(text).toMatch(
    /^━━ .*\n[^]*Score: [^]*\nFindings\n[^]*━━ Scores[^]*── Structural\n[^]*Nodes by depth[^]*── Mastery\n[^]*Success by pair[^]*── Performance\n[^]*Capability[^]*── Diagnostic\n[^]*Error patterns\n┌/,
  );
  const wide = text.split("\n").filter((line) => line.length > 80 && !line.includes("faultline "));
  expect(wide).toEqual([]);
}
