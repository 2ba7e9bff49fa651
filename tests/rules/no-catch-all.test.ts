import plugin from "../../src/index.ts";
import { declared, ruleTester } from "../support/rule-tester.ts";

const HIDES_TWO = declared('switch (size) { case "s": break; default: throw 1; }');
const REDUNDANT = declared('switch (size) { case "s": case "m": case "l": break; default: }');
const ELSE = "declare const n: 1 | 2 | 3 | 4;\nif (n === 1) {} else if (n === 2) {} else {}";

const spelledOut = (labels) => [
  { messageId: "spellOut", output: declared(`switch (size) { case "s": break; ${labels} throw 1; }`) },
  { messageId: "addPartial", output: HIDES_TWO.replace("switch", '// @partial "m", "l" -- reason\nswitch') },
];

ruleTester.run("no-catch-all", plugin.rules["no-catch-all"], {
  valid: [
    REDUNDANT,
    ELSE,
    { code: HIDES_TWO, options: [{ maxHidden: 1 }] },
    { code: HIDES_TWO, options: [{ maxHidden: 0 }] },
  ],
  invalid: [
    {
      code: HIDES_TWO,
      options: [{ maxHidden: 2 }],
      errors: [
        { messageId: "hidden", column: 34, endColumn: 41, suggestions: spelledOut('case "m": case "l": default:') },
      ],
    },
    {
      code: HIDES_TWO,
      options: [{ maxHidden: null, allowRedundant: false }],
      errors: [{ messageId: "hidden", suggestions: spelledOut('case "m": case "l":') }],
    },
    { code: REDUNDANT, options: [{ allowRedundant: false }], errors: [{ messageId: "redundant" }] },
    {
      code: ELSE,
      options: [{ checkImplicit: true }],
      errors: [
        {
          messageId: "hidden",
          column: 38,
          endColumn: 42,
          suggestions: [{ messageId: "addPartial", output: ELSE.replace("if", "// @partial 3, 4 -- reason\nif") }],
        },
      ],
    },
  ],
});
