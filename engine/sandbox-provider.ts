/** Provides a command's sandbox: the caller's custom one, or a built-in one opened lazily. */

import { openSandbox, type SandboxOptions } from "../sandbox/open-sandbox.js";
import type { Sandbox } from "../sandbox/sandbox.js";
import type { Settings } from "./settings/settings.js";

export interface SandboxProvider {
  get(): Promise<Sandbox>;
  /** Closes the sandbox if this provider opened it. A custom sandbox is left open. */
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

/** Converts the settings to sandbox options, with sizes in bytes. */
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
