/** The harnesses. To add one, give it a schema in challenges/harness.ts and list it here. */

import type { Harness, HarnessOf } from "../../../challenges/harness.js";
import { evalPlusRunner } from "./evalplus.js";
import type { HarnessRunner } from "./harness.js";
import { ioRunner } from "./io.js";
import { scriptRunner } from "./script.js";
import { unittestRunner } from "./unittest.js";

const RUNNERS: { [Kind in Harness["kind"]]: HarnessRunner<HarnessOf<Kind>> } = {
  io: ioRunner,
  evalplus: evalPlusRunner,
  unittest: unittestRunner,
  script: scriptRunner,
};

export function runnerOf(harness: Harness): HarnessRunner<Harness> {
  return RUNNERS[harness.kind];
}
