/** No back end can confine code on this machine. Each reason names one, with its remedy. */
export class NoSandboxError extends Error {
  override readonly name = "NoSandboxError";

  constructor(readonly reasons: readonly string[]) {
    super(["No sandbox works here, so no code can be run.", ...reasons].join("\n  "));
  }
}
