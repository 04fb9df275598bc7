import { EXIT_CODES } from "./exit-codes.js";

/** A person can press Ctrl-C again. A supervisor that sent a signal will not wait long. */
const GRACE_SECONDS = process.stderr.isTTY ? 60 : 2;
/** npm passes on a Ctrl-C that the terminal has already delivered. */
const ECHO_MS = 300;

/** The first signal stops the run and waits for replies on their way. A second one leaves at once. */
export function watchForInterruption(
  note: (message: string) => void,
  parting: () => string,
): { signal: AbortSignal; graceSeconds: number } {
  const controller = new AbortController();
  let firstAt = 0;
  const onSignal = (): void => {
    if (!controller.signal.aborted) {
      firstAt = performance.now();
      note(
        "Stopping. Replies on their way are paid for, so they are awaited; Ctrl-C again drops them.",
      );
      controller.abort();
    } else if (performance.now() - firstAt > ECHO_MS) {
      note(parting());
      process.exit(EXIT_CODES.interrupted);
    }
  };
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, onSignal);
  return { signal: controller.signal, graceSeconds: GRACE_SECONDS };
}
