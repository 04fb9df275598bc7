import type { loadPyodide, PyodideAPI } from "pyodide";
import { denoRuntime, type PyodideImage } from "./runtime.js";

/** Starts Pyodide from an in-memory image. Its version is pinned: the snapshot API is private. */
export async function loadPython({
  pyodideUrl,
  wasm,
  standardLibrary,
  snapshot,
}: PyodideImage): Promise<PyodideAPI> {
  // Without these globals Pyodide assumes a web worker, and omits its Node file and shell bridges.
  for (const name of ["process", "Deno", "WebSocket", "Worker", "MessageChannel", "caches"]) {
    Object.defineProperty(globalThis, name, { value: undefined });
  }
  // Without timers, a job can leave nothing to run after it has ended.
  for (const name of ["setTimeout", "setInterval", "setImmediate"]) {
    Object.defineProperty(globalThis, name, { value: () => 0 });
  }
  Object.assign(globalThis, {
    self: globalThis,
    WorkerGlobalScope: { [Symbol.hasInstance]: () => true },
  });
  globalThis.fetch = (url) =>
    Promise.resolve(
      new Response(
        (url as URL).pathname.endsWith(".zip") ? new Uint8Array(standardLibrary).slice() : null,
      ),
    );
  denoRuntime.WebAssembly.instantiateStreaming = async (_source, imports) => ({
    instance: await denoRuntime.WebAssembly.instantiate(wasm, imports),
    module: wasm,
  });

  const pyodide = (await import(`${pyodideUrl}pyodide.mjs`)) as { loadPyodide: typeof loadPyodide };
  const python = await pyodide.loadPyodide({
    indexURL: pyodideUrl,
    lockFileContents: (
      (await import(`${pyodideUrl}pyodide-lock.json`, { with: { type: "json" } })) as {
        default: never;
      }
    ).default,
    jsglobals: Object.create(null) as object,
    env: { PYTHONHASHSEED: "0", PYTHONINSPECT: "", HOME: "/tmp" },
    stdin: () => null,
    ...(snapshot ? { _loadSnapshot: new Uint8Array(snapshot) } : { _makeSnapshot: true }),
  });
  // The snapshot's memory is shared with later jobs, and Python can reach these settings.
  delete (python as unknown as { _api: { config: Record<string, unknown> } })._api.config
    ._loadSnapshot;
  return python;
}
