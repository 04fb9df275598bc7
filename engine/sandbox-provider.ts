/** The Sandbox seam, as a command sees it: the user's own sandbox, or one that is opened on first use. */

import { openSandbox, type SandboxOptions } from "../sandbox/open-sandbox.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import type { Settings } from "./settings/settings.js";

export interface SandboxProvider {
  get(): Promise<Sandbox>;
  /** Closes a sandbox that it opened. A user's own is theirs to close. */
  close(): Promise<void>;
}

export function sandboxProvider(settings: Settings, own?: Sandbox): SandboxProvider {
  let opening: Promise<Sandbox> | undefined;
  return {
    get: () => (own ? Promise.resolve(own) : (opening ??= openSandbox(sandboxOptions(settings)))),
    async close() {
      const opened = await opening?.catch(() => undefined);
      await opened?.close();
    },
  };
}

/** The settings' limits, in the units that the sandbox takes. */
export function sandboxOptions(settings: Settings): SandboxOptions {
  return {
    backend: settings.sandbox,
    python: settings.python,
    timeoutSeconds: settings.timeout,
    memoryBytes: settings.memoryMiB * 2 ** 20,
    outputBytes: settings.outputKiB * 2 ** 10,
    scratchBytes: settings.scratchMiB * 2 ** 20,
  };
}
