import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/live/**"],
    setupFiles: ["test/support/setup.ts"],
    // Many tests wait for other processes, so there are more workers than cores.
    maxWorkers: 4,
    // Loading the source anew for each file would take a fifth of the time.
    isolate: false,
    // These only catch hangs. Speed is measured by `npm run bench`.
    testTimeout: 240_000,
    hookTimeout: 240_000,
  },
});
