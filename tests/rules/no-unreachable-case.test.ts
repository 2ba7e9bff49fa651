import plugin from "../../src/index.ts";
import { declared, ruleTester } from "../support/rule-tester.ts";

ruleTester.run("no-unreachable-case", plugin.rules["no-unreachable-case"], {
  valid: [declared('switch (size) { default: case "s": }'), declared("switch (size) { case null: case null: }")],
  invalid: [
    {
      code: declared('switch (size) { case "s": case "m": case "s": }'),
      errors: [
        {
          messageId: "unreachable",
          data: { form: "Switch", union: "size", arm: '"s" on line 2' },
          column: 42,
          endColumn: 45,
        },
      ],
    },
  ],
});
