import exhaustion from "eslint-plugin-exhaustion";
import { defineConfig } from "eslint/config";

export default defineConfig({
  plugins: { exhaustion },
  extends: ["exhaustion/setup", "exhaustion/recommended"],
});
