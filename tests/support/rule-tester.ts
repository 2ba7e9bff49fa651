import { RuleTester } from "@typescript-eslint/rule-tester";
import * as vitest from "vitest";
import { FIXTURES } from "./project.ts";

RuleTester.afterAll = vitest.afterAll;
RuleTester.describe = vitest.describe;
RuleTester.it = vitest.it;

export const ruleTester = new RuleTester({
  languageOptions: {
    parserOptions: { project: "./tsconfig.json", tsconfigRootDir: FIXTURES, disallowAutomaticSingleRunInference: true },
  },
});

export const declared = (code) => `declare const size: "s" | "m" | "l", text: string;\n${code}`;
