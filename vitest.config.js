import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    chaiConfig: { truncateThreshold: 0 },
    include: ["tests/**/*.test.ts"],
    setupFiles: ["tests/support/environment.ts"],
    // The test files of a worker share the loaded compiler and the libraries' parsed declarations.
    isolate: false,
    maxWorkers: "100%",
    // The limits only stop a hang. Speed is the benchmark's business.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
