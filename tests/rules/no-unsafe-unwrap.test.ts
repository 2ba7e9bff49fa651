import plugin from "../../src/index.ts";
import { ruleTester } from "../support/rule-tester.ts";

const withResult = (code) => `import type { Ok, Result } from "neverthrow"; declare const r: Result<1, 2>;\n${code}`;
const withReply = (code) => `declare const r: { data: 1; error?: never } | { data?: never; error: Error };\n${code}`;
const GUARD = 'if (r.isErr()) throw new Error("Not implemented: Err<2>");';
const guarded = (output) => [{ messageId: "addGuard", output }];

ruleTester.run("no-unsafe-unwrap", plugin.rules["no-unsafe-unwrap"], {
  valid: [withResult("if (r.isOk()) r._unsafeUnwrap();")],
  invalid: [
    {
      code: withResult("// Why.\nr._unsafeUnwrap();"),
      errors: [
        {
          messageId: "accessor",
          column: 3,
          endColumn: 16,
          suggestions: guarded(withResult(`${GUARD}\n// Why.\nr._unsafeUnwrap();`)),
        },
      ],
    },
    {
      code: withResult("(r as Ok<1, 2>).value;"),
      errors: [
        {
          messageId: "cast",
          column: 2,
          endColumn: 15,
          suggestions: guarded(withResult(`${GUARD}\n(r as Ok<1, 2>).value;`)),
        },
      ],
    },
    {
      code: withReply("r.data!;"),
      errors: [
        {
          messageId: "assertion",
          column: 1,
          endColumn: 8,
          suggestions: guarded(
            withReply('if (r.error) throw new Error("Not implemented: { error: Error }");\nr.data!;'),
          ),
        },
      ],
    },
    // A guard would come before an effect, run when the unwrap does not, or leave later code nothing to look at.
    ...[
      "[String(1), r._unsafeUnwrap()];",
      "Date.now() && r._unsafeUnwrap();",
      "r._unsafeUnwrap();\nif (r.isErr()) r.error;",
    ].map((code) => ({
      code: withResult(code),
      errors: [{ messageId: "accessor", suggestions: [] }],
    })),
  ],
});
