import type { Challenge, Example } from "../../concepts/challenge.js";
import {
  boundNames,
  namesIn,
  signatureOf,
  topLevelStatements,
} from "../../concepts/python-source.js";
import type { Answer } from "./reading.js";
import { afterReasoning } from "./reasoning.js";
import { section } from "./section.js";

export type Design = Pick<
  Challenge,
  "title" | "statement" | "entryPoint" | "signature" | "examples"
>;

/** Either the design, or what to tell the designer. */
export function readDesign(reply: Answer): Design | { problem: string } {
  const text = afterReasoning(reply.text);
  if (text === undefined || (reply.finish === "length" && !/<\/examples>/i.test(text))) {
    return { problem: "The reply was cut off by the token limit." };
  }
  const names = ["title", "statement", "signature", "examples"];
  const missing = names.filter((name) => !section(text, name));
  if (missing.length > 0) {
    return { problem: `The reply lacks ${missing.map((name) => `<${name}>`).join(", ")}.` };
  }
  const [title = "", statement = "", header = "", transcript = ""] = names.map((name) =>
    section(text, name),
  );

  const [definition] = topLevelStatements(/\bdef [^`]*/.exec(header)?.[0] ?? "");
  const entryPoint = definition && boundNames(definition)[0];
  const signature = definition && signatureOf(definition);
  if (!entryPoint || !signature?.includes("(")) {
    return { problem: "The signature must be the `def` line of one Python function." };
  }
  // Each example must stand alone, since it is run alone.
  const variables = new Set(transcript.match(/(?<=>>> )\w+(?= *=[^=])/g));
  const examples = readExamples(transcript).filter(
    ({ call }) =>
      call.includes(`${entryPoint}(`) && !namesIn(call).some((name) => variables.has(name)),
  );
  if (examples.length < 2) {
    return {
      problem: `Give at least two examples, each a line ">>> ${entryPoint}(...)" with literal arguments, and then its value.`,
    };
  }
  const oneLine = title
    .replace(/^[#*\s]+/, "")
    .replace(/[*\s]+/g, " ")
    .trim()
    .slice(0, 120);
  return { title: oneLine, statement, entryPoint, signature, examples };
}

/** Reads doctest's form. An example of an exception has no value to compare, and is passed over. */
function readExamples(transcript: string): Example[] {
  return transcript
    .replace(/^[ \t]*```.*$/gm, "")
    .split(/^[ \t]*>>> */m)
    .slice(1)
    .flatMap((example) => {
      const joined = example.replace(/\n[ \t]*\.\.\. /g, " ").replace(/\n[ \t]+/g, "\n");
      // A marker, since a line that starts with a quote would not count as a new statement.
      const [first, ...rest] = topLevelStatements(joined.replace(/\n(?=["'])/g, "\n\0"));
      const clean = (statement: typeof first): string =>
        statement?.text.slice(0, statement.code.trimEnd().length).replaceAll("\0", "") ?? "";
      const [call, expected] = [clean(first), clean(rest[0])];
      const raises = /^(?:Traceback|raises\b|\w*(?:Error|Exception)\b)/i.test(expected);
      return call && expected && !raises ? [{ call, expected }] : [];
    });
}
