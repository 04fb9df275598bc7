import type { Message } from "../../models/model.js";
import type { Problem } from "../../roles/quote.js";
import type { Role } from "../../roles/role.js";
import { askForText, attempt } from "../attempt.js";
import type { Attempt, Tools } from "../strategy.js";
import { CHECKERS } from "./code-checker.js";
import type { Case } from "./prediction.js";
import { clarifyPrompt, debugPrompt, generatorPrompt, ROLES } from "./prompts.js";
import { TestPool } from "./test-pool.js";

export interface FlowOptions {
  readonly tracks: number;
  readonly designCalls: number;
  readonly debugRounds: number;
  readonly clarifications: number;
  readonly checker: keyof typeof CHECKERS;
  readonly filterTests: boolean;
}

export interface Version extends Attempt {
  readonly track: number;
  /** 1 for a draft, 2 for a revision, 3 after a clarification. */
  readonly stage: number;
}

/** The three stages. All tracks go through each in order, so the lowest that is accepted wins. */
export class Flow {
  readonly versions: Version[] = [];
  /** Whether the checker accepted each distinct program. */
  readonly checks = new Map<string, boolean>();
  readonly pool: TestPool;
  stage = 1;

  constructor(
    private readonly problem: Problem,
    private readonly visible: readonly Case[],
    private readonly tools: Tools,
    private readonly options: FlowOptions,
  ) {
    this.pool = new TestPool(problem, tools, options.filterTests);
  }

  /** The first version that the checker accepts. Nothing after it is asked for. */
  async run(): Promise<Version | undefined> {
    const { problem, visible, tools, options } = this;
    for await (const version of this.stages()) {
      const { program } = version;
      if (program === undefined) continue;
      const accepted =
        this.checks.get(program) ??
        (await CHECKERS[options.checker](program, visible, problem, tools));
      this.checks.set(program, accepted);
      if (accepted) return version;
    }
    return undefined;
  }

  ofTrack(track: number): Version[] {
    return this.versions.filter((version) => version.track === track);
  }

  private async *stages(): AsyncGenerator<Version> {
    const { problem, options, pool } = this;
    const tracks = Array.from({ length: options.tracks }, (_, i) => i);
    for (const track of tracks)
      yield await this.write(track, "draft", ROLES.generator, generatorPrompt(track, problem));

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
          ROLES.debugger,
          prompt,
          `It was shown:\n${failures}`,
        );
      }
    }

    for (let round = 1; round <= options.clarifications; round++) {
      this.stage = 3;
      for (const track of tracks) {
        const rejected = this.ofTrack(track).map(({ program }) => program);
        const clearer = await askForText(
          this.tools.ask,
          ROLES.clarifier,
          clarifyPrompt(problem, pool.describe(), rejected),
          "clarified",
        );
        const prompt = generatorPrompt(track, problem, clearer);
        yield await this.write(
          track,
          `clarified ${round}`,
          ROLES.generator,
          prompt,
          `Clarified: ${clearer}`,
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
  ): Promise<Version> {
    const written = await attempt(this.tools.ask, role, messages, this.problem);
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
