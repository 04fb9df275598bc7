/** `npm run bench` runs every benchmark; `npm run bench -- kills growth` runs the named ones. */

import { availableParallelism, cpus } from "node:os";
import { lookUpByName } from "../support/names.js";
import { calibrationReplays, pairedComparisons } from "./calibration.js";
import { codeTReplay } from "./codet.js";
import { designedBank, designKills, sharedChallenges } from "./design.js";
import { inputLimits } from "./input-limits.js";
import { install } from "./install.js";
import { judgeSpeed, judgeUnderLoad } from "./judge.js";
import { profileReplays, shuffledTopics } from "./profile.js";
import { againstEvalPlus, agreement, cppSpeed, largeBank } from "./published.js";
import { largeReport } from "./report.js";
import {
  concurrency,
  defaultRun,
  defaultRunWithoutPython,
  growth,
  kills,
  largeRun,
} from "./runs.js";
import { againstHumanEval, flatMemory, smallJobs } from "./sandbox.js";
import { falseAlarms, scoreBySearch, scoreCalibration, scoreMisfits } from "./score.js";
import { choosingTime, falseFindings, hitRates, otherWeaknesses } from "./searches.js";
import { codeArc, explorationBaselines, longDialogue } from "./tasks.js";
import { workers } from "./workers.js";

const BENCHMARKS: Record<string, () => Promise<void>> = {
  "default-run": defaultRun,
  "no-python": defaultRunWithoutPython,
  "small-jobs": smallJobs,
  "human-eval": againstHumanEval,
  agreement,
  evalplus: againstEvalPlus,
  cpp: cppSpeed,
  "large-bank": largeBank,
  "sandbox-memory": flatMemory,
  judge: judgeSpeed,
  "judge-load": judgeUnderLoad,
  concurrency,
  workers,
  growth,
  "large-run": largeRun,
  kills,
  "design-kills": designKills,
  "designed-bank": designedBank,
  sharing: sharedChallenges,
  score: scoreCalibration,
  "score-misfits": scoreMisfits,
  profile: profileReplays,
  "shuffled-topics": shuffledTopics,
  calibration: calibrationReplays,
  pairing: pairedComparisons,
  "false-alarms": falseAlarms,
  "hit-rates": hitRates,
  "false-findings": falseFindings,
  "other-weaknesses": otherWeaknesses,
  "score-by-search": scoreBySearch,
  choosing: choosingTime,
  report: largeReport,
  codet: codeTReplay,
  codearc: codeArc,
  dialogue: longDialogue,
  exploration: explorationBaselines,
  install,
  "input-limits": inputLimits,
};

const requested = process.argv.slice(2);
console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model ?? "?"}`,
);
for (const name of requested.length > 0 ? requested : Object.keys(BENCHMARKS)) {
  console.log(name);
  await lookUpByName("benchmark", name, BENCHMARKS)();
}
