import plugin from "../../src/index.ts";
import { declared, ruleTester } from "../support/rule-tester.ts";

const CHAIN = declared('if (size === "s") {} else if (size === "m") {}');
const COMMENTED = declared('switch (size) {\n  case "s":\n  case "m":\n  // no default\n}');

ruleTester.run("exhaustive-match", plugin.rules["exhaustive-match"], {
  valid: [
    CHAIN,
    declared('switch (text) { case "a": }'),
    { code: COMMENTED, options: [{ defaultCaseCommentPattern: "^no default$" }] },
    { code: declared('switch (text) { case "a": default: }'), options: [{ requireDefaultForNonUnion: true }] },
    {
      code: declared('switch (size) { case "s": case "m": case "l": }'),
      options: [{ requireDefaultForNonUnion: true }],
    },
    {
      code: declared("switch (text) {\n  // skip\n}"),
      options: [{ requireDefaultForNonUnion: true, defaultCaseCommentPattern: "skip" }],
    },
  ],
  invalid: [
    {
      code: CHAIN,
      options: [{ checkIfChains: true }],
      errors: [
        {
          messageId: "missing",
          data: { form: "If chain", union: "size", matched: '"s", "m"', cases: '"l"' },
          column: 5,
          endColumn: 9,
          suggestions: [
            {
              messageId: "addMissing",
              output: `${CHAIN} else if (size === "l") {\n  throw new Error("Not implemented: l");\n}`,
            },
            { messageId: "addPartial", output: CHAIN.replace("if (", '// @partial "l" -- reason\nif (') },
          ],
        },
      ],
    },
    {
      name: "the comment is no default unless the option says so, and stays last",
      code: COMMENTED,
      errors: [
        {
          messageId: "missing",
          line: 2,
          column: 9,
          endColumn: 13,
          suggestions: [
            {
              messageId: "addMissing",
              output: declared(
                'switch (size) {\n  case "s":\n  case "m":\n    break;\n  case "l":\n    throw new Error("Not implemented: l");\n  // no default\n}',
              ),
            },
            {
              messageId: "listIgnored",
              output: declared(
                'switch (size) {\n  case "s":\n  case "m":\n    break;\n  case "l":\n    break;\n  // no default\n}',
              ),
            },
            {
              messageId: "addPartial",
              output: declared(
                '// @partial "l" -- reason\nswitch (size) {\n  case "s":\n  case "m":\n  // no default\n}',
              ),
            },
          ],
        },
      ],
    },
    {
      code: declared("switch (text) {}"),
      options: [{ requireDefaultForNonUnion: true }],
      errors: [
        {
          messageId: "noDefault",
          suggestions: [{ messageId: "addDefault", output: declared("switch (text) {\n  default:\n    break;\n}") }],
        },
      ],
    },
  ],
});
