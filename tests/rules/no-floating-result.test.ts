import plugin from "../../src/index.ts";
import { ruleTester } from "../support/rule-tester.ts";

const withSave = (code) =>
  `import type { ResultAsync } from "neverthrow"; declare function save(): ResultAsync<1, 2>;\n${code}`;
const dropped = (code, output) => ({
  code: withSave(code),
  errors: [{ messageId: "dropped", suggestions: [{ messageId: "markVoid", output: withSave(output) }] }],
});

ruleTester.run("no-floating-result", plugin.rules["no-floating-result"], {
  valid: [withSave("void save();"), withSave("const saved = await save();")],
  invalid: [
    dropped("await save(/* now */);", "void await save(/* now */);"),
    dropped("1 > 0 && save();", "1 > 0 && void save();"),
    dropped("save() as unknown;", "void (save() as unknown);"),
  ],
});
