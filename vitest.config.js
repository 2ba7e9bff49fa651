import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limits only stop a hang. Speed is the benchmark's business.
  test: { include: ["tests/**/*.test.js"], testTimeout: 600_000, hookTimeout: 600_000 },
});
