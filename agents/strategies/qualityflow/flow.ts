import type { Message } from "../../../models/model.js";
import type { PublicChallenge } from "../../roles/format.js";
import type { Role } from "../../roles/role.js";
import { askForText, requestProgram } from "../attempt.js";
import type { Attempt, StrategyContext } from "../strategy.js";
import { type AssertionCase, CODE_CHECKERS, needsVisibleTests } from "./checks.js";
import { clarifyPrompt, debugPrompt, generatorPrompt, QUALITYFLOW_ROLES } from "./prompts.js";
import { GeneratedTestPool } from "./test-pool.js";

export interface QualityFlowOptions {
  readonly tracks: number;
  readonly designCalls: number;
  readonly debugRounds: number;
  readonly clarifications: number;
  readonly checker: keyof typeof CODE_CHECKERS;
  readonly filterTests: boolean;
}

export interface ProgramVersion extends Attempt {
  readonly track: number;
  /** 1 for a draft, 2 for a revision, 3 after a clarification. */
  readonly stage: number;
}

/**
 * Runs the three stages: drafting, debugging and clarifying. Each stage takes the tracks in order,
 * and the first version that is accepted wins.
 */
export class QualityFlowRun {
  readonly versions: ProgramVersion[] = [];
  /** Whether the checker accepted each distinct program. */
  readonly checks = new Map<string, boolean>();
  readonly pool: GeneratedTestPool;
  /** Without a visible test no version can be told from another, so the first draft is the last. */
  readonly canCheck: boolean;
  stage = 1;

  constructor(
    private readonly problem: PublicChallenge,
    private readonly visible: readonly AssertionCase[],
    private readonly context: StrategyContext,
    private readonly options: QualityFlowOptions,
  ) {
    this.pool = new GeneratedTestPool(problem, context, options.filterTests);
    this.canCheck = visible.length > 0 || !needsVisibleTests(options.checker);
  }

  /** Returns the first version that the checker accepts. No later version is generated. */
  async run(): Promise<ProgramVersion | undefined> {
    const { problem, visible, context, options } = this;
    for await (const version of this.stages()) {
      if (!this.canCheck) break;
      const { program } = version;
      if (program === undefined) continue;
      const accepted =
        this.checks.get(program) ??
        (await CODE_CHECKERS[options.checker](program, visible, problem, context));
      this.checks.set(program, accepted);
      if (accepted) return version;
    }
    return undefined;
  }

  ofTrack(track: number): ProgramVersion[] {
    return this.versions.filter((version) => version.track === track);
  }

  private async *stages(): AsyncGenerator<ProgramVersion> {
    const { problem, options, pool } = this;
    const tracks = Array.from({ length: options.tracks }, (_, i) => i);
    for (const track of tracks)
      yield await this.write(
        track,
        "draft",
        QUALITYFLOW_ROLES.generator,
        generatorPrompt(track, problem),
      );

    this.stage = 2;
    await pool.design(options.designCalls);
    for (let round = 0; round < options.debugRounds; round++) {
      for (const track of tracks) {
        const versions = this.ofTrack(track);
        // A track that was not revised in the last round has passed all the kept tests.
        const latest = versions[round];
        const failures = latest && (await pool.failuresOf(latest));
        if (failures === undefined) continue;
        const prompt = debugPrompt(round, problem, latest?.program, failures);
        yield await this.write(
          track,
          `revision ${round + 1}`,
          QUALITYFLOW_ROLES.debugger,
          prompt,
          `It was shown:\n${failures}`,
        );
      }
    }

    for (let round = 1; round <= options.clarifications; round++) {
      this.stage = 3;
      for (const track of tracks) {
        const rejected = this.ofTrack(track).map(({ program }) => program);
        const clarified = await askForText(
          this.context.ask,
          QUALITYFLOW_ROLES.clarifier,
          clarifyPrompt(problem, pool.describe(), rejected),
          "clarified",
        );
        const prompt = generatorPrompt(track, problem, clarified);
        yield await this.write(
          track,
          `clarified ${round}`,
          QUALITYFLOW_ROLES.generator,
          prompt,
          `Clarified: ${clarified}`,
        );
      }
    }
  }

  private async write(
    track: number,
    name: string,
    role: Role,
    messages: readonly Message[],
    note?: string,
  ): Promise<ProgramVersion> {
    const written = await requestProgram(this.context.ask, role, messages, this.problem);
    const revises = this.ofTrack(track).at(-1)?.title;
    const version = {
      ...written,
      title: `Track ${track + 1}, ${name}`,
      revises,
      note,
      track,
      stage: this.stage,
    };
    this.versions.push(version);
    return version;
  }
}
