/** Finds what keeps a published challenge from being graded here, such as a missing package. */

import type { Challenge } from "../../challenges/challenge.js";
import type { Harness } from "../../challenges/harness.js";
import { loadablePrelude } from "../../languages/python/tests.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { InvalidChallengeError } from "../result.js";
import { checkPythonSource, missingModuleName, missingPackagesProblem } from "../scripts.js";
import { type BankProblem, brokenItem, failingReference } from "./bank-problem.js";
import { runOnReferenceOrStub } from "./grader.js";
import { checkerAccepts } from "./harnesses/checker.js";
import { toTranscriptChecks } from "./verdict.js";

const MISSING_HEADER =
  /fatal error: '?([\w./+-]+?)'?(?:: No such file| file not found)|cannot find -l(\w+)/;
const MISSING_MODULE = /Cannot find module '([^']+)'/;
const NETWORK_USE = /\b(?:socket|urllib|requests|http|ftplib|smtplib|ssl)\b/;

export async function findHarnessProblem(
  challenge: Challenge,
  harness: Harness,
  sandbox: Sandbox,
): Promise<BankProblem | undefined> {
  const { language, prelude = "", reference } = challenge;
  if (harness.kind === "io") {
    const [first] = harness.visible;
    try {
      if (harness.checker && first)
        await checkerAccepts(sandbox, harness.checker, first, first.output);
    } catch (error) {
      if (!(error instanceof InvalidChallengeError)) throw error;
      return brokenItem(error.message);
    }
    if (reference === undefined) return undefined;
  } else if (language === undefined) {
    const tests = "tests" in harness ? harness.tests : "";
    const parts = { prelude: loadablePrelude(prelude), reference: reference ?? "", tests };
    const problem = await checkPythonSource(
      sandbox,
      Object.entries(parts).map(([name, source]) => ({ name, source })),
    );
    // EvalPlus's expected values are its reference's own, so that cannot fail them.
    if (problem !== undefined || harness.kind === "evalplus") return problem;
  }

  const result = await runOnReferenceOrStub(sandbox, challenge, { harness, part: "visible" });
  const failures = toTranscriptChecks(result).filter(({ status }) => status !== "passed");
  const messages = failures.map(({ message = "" }) => message);
  const missing = messages.flatMap((message) => describeMissing(message) ?? [])[0];
  if (missing) return missing;
  if (failures.length === 0 || reference === undefined) return undefined;
  if (harness.kind !== "unittest" || failures.every(({ status }) => status === "timeout"))
    return failingReference(failures, "tests");

  // Every published reference passes where it has the whole machine, so the sandbox is the cause.
  // Only the exception is named: a message may hold a temporary path, and this is part of the bank's digest.
  const cause = `Its reference fails in the sandbox (${/^\w*/.exec(messages[0] ?? "")?.[0] ?? ""}).`;
  return NETWORK_USE.test(reference)
    ? {
        reason: "needs-network",
        explanation: `${cause} It uses the network, which programs never get. Grade it with its own harness in a virtual machine.`,
      }
    : {
        reason: "needs-host",
        explanation: `${cause} It may need processes, the host's files or another version of a package. Grade it with its own harness in a virtual machine.`,
      };
}

function describeMissing(message: string): BankProblem | undefined {
  const [python, header, module] = [
    missingModuleName(message),
    MISSING_HEADER.exec(message),
    MISSING_MODULE.exec(message),
  ];
  if (python !== undefined) return missingPackagesProblem([python]);
  const explanation = header
    ? `It needs ${header[1] ?? `lib${header[2] ?? ""}`}, which the compiler lacks. Install that library's development package.`
    : module &&
      `It needs ${module[1] ?? ""}, and programs get only Node's own modules. Grade it with its own harness.`;
  return explanation ? { reason: "missing-package", explanation } : undefined;
}
