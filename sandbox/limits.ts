export interface Limits {
  /** CPU time for each test, and as much again for sleeping. */
  readonly timeoutSeconds: number;
  readonly memoryBytes: number;
  /** Kept of each standard stream, half from its head and half from its tail. */
  readonly outputBytes: number;
  readonly scratchBytes: number;
}

export const DEFAULT_LIMITS: Limits = {
  timeoutSeconds: 3,
  memoryBytes: 2 ** 30,
  outputBytes: 2 ** 16,
  scratchBytes: 2 ** 26,
};

/** After this many, a job's remaining tests count as timed out without being run. */
export const MAX_TIMEOUTS = 2;
