import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limits only stop a hang. Speed is the benchmark's business.
  test: {
    chaiConfig: { truncateThreshold: 0 },
    include: ["tests/**/*.test.ts"],
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
