import { join } from "node:path";
import { evaluate, type Model } from "../../index.js";
import { tempDir, tempFile } from "./files.js";

export const MARKUP = `</script><img src=x onerror="alert(1)"><script>alert(2)</script><!--`;
export const ESCAPES = "\u001b[2J\u001b]0;owned\u0007\u202e\u009b31m";
export const FORMULA = "=cmd|'/c calc'!A1";

/** A flat run in which every name, title and reply is out to be more than text. */
export async function hostileRun() {
  const nasty = `${MARKUP}${ESCAPES}"\\`;
  const model: Model = {
    id: `@model${nasty}`,
    complete: async () => ({
      text: `\`\`\`python\n# ${MARKUP}\u202e\ndef f():\n    raise ValueError(${JSON.stringify(FORMULA + nasty)})\n\`\`\``,
      finish: "stop",
    }),
  };
  const challenges = ["=1+1", '<b>&amp;"];x->y[\\', "__proto__", "constructor\u001b[2J"].map(
    (concept, i) => ({
      id: `+${i};=2+2`,
      title: `${FORMULA}\n${nasty}`,
      statement: nasty,
      entry_point: "f",
      tests: "assert f() == 1",
      concepts: [concept, "plain"],
      difficulty: "easy",
    }),
  );
  const out = join(tempDir(), "run");
  await evaluate({
    model,
    search: "flat",
    attempts: 1,
    challenges: tempFile("bank.json", JSON.stringify(challenges)),
    out,
  });
  return out;
}
