import { noUnreachableCase } from "../../src/rules/no-unreachable-case.ts";
import { declared, ruleTester } from "../support/rule-tester.js";

ruleTester.run("no-unreachable-case", noUnreachableCase, {
  valid: [declared('switch (size) { default: case "s": }'), declared("switch (size) { case null: case null: }")],
  invalid: [
    {
      code: declared('switch (size) { case "s": case "m": case "s": }'),
      errors: [
        { messageId: "unreachable", data: { form: "Switch", union: "size", arm: '"s"' }, column: 42, endColumn: 45 },
      ],
    },
  ],
});
