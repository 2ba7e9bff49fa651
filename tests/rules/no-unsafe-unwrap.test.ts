import plugin from "../../src/index.ts";
import { ruleTester } from "../support/rule-tester.ts";

const withResult = (code) => `import type { Ok, Result } from "neverthrow"; declare const r: Result<1, 2>;\n${code}`;

ruleTester.run("no-unsafe-unwrap", plugin.rules["no-unsafe-unwrap"], {
  valid: [withResult("if (r.isOk()) r._unsafeUnwrap();")],
  invalid: [
    { code: withResult("r._unsafeUnwrap();"), errors: [{ messageId: "accessor", column: 3, endColumn: 16 }] },
    { code: withResult("(r as Ok<1, 2>).value;"), errors: [{ messageId: "cast", column: 2, endColumn: 15 }] },
    {
      code: "declare const r: { data: 1; error?: never } | { data?: never; error: 2 };\nr.data!;",
      errors: [{ messageId: "assertion", column: 1, endColumn: 8 }],
    },
  ],
});
