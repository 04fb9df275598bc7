import { EXIT_CODES } from "./exit-codes.js";

/** Long on a terminal, where Ctrl-C can be pressed again. A process supervisor will not wait. */
const GRACE_SECONDS = process.stderr.isTTY ? 60 : 2;
/** A repeat within this time is ignored: npm forwards a Ctrl-C that the terminal already sent. */
const DUPLICATE_SIGNAL_MS = 300;

/** Handles signals: the first stops the run and awaits calls in flight; a second exits at once. */
export function watchForInterruption(
  notify: (message: string) => void,
  exitMessage: () => string,
): { signal: AbortSignal; graceSeconds: number } {
  const controller = new AbortController();
  let firstAt = 0;
  const onSignal = (): void => {
    if (!controller.signal.aborted) {
      firstAt = performance.now();
      notify(
        "Stopping. Waiting for the calls in flight, since they are paid for. Press Ctrl-C again to drop them.",
      );
      controller.abort();
    } else if (performance.now() - firstAt > DUPLICATE_SIGNAL_MS) {
      notify(exitMessage());
      process.exit(EXIT_CODES.interrupted);
    }
  };
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(name, onSignal);
  return { signal: controller.signal, graceSeconds: GRACE_SECONDS };
}
