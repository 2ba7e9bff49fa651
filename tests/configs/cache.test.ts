import path from "node:path";
import { expect, test } from "vitest";
import { REPOSITORY, SIZE } from "../support/folder.ts";
import { CHAIN, committed, GROWN, WHOLE } from "../support/history.ts";

const CONFIG = `import plugin from "eslint-plugin-exhaustion";
const seen = { meta: {}, create: (context) => (console.error("linted", context.filename.split("/").at(-1)), {}) };
const { setup, recommended, changes } = plugin.configs;
export default [{ ignores: ["*.js"] }, ...setup, ...recommended, ...changes, { plugins: { own: { rules: { seen } } }, rules: { "own/seen": 2 } }];`;

test("ESLint's cache holds until a union changes, or its branch is merged", () => {
  const files = {
    ".gitignore": "node_modules\n.eslintcache",
    "eslint.config.js": CONFIG,
    "price.ts": WHOLE,
    "rank.ts": CHAIN,
  };
  const folder = committed(files);
  folder.git("switch", "-c", "topic");
  const lint = () => {
    const { stdout, stderr } = folder.node(path.join(REPOSITORY, "node_modules/eslint/bin/eslint.js"), "--cache");
    return { codes: stdout.match(/(?<=EXHAUSTION)\d+/g)?.join(), linted: stderr.match(/\w+\.ts/g)?.length };
  };
  expect(lint()).toEqual({ linted: 3 });
  folder.write({ "size.ts": `// Shirts.\n${SIZE}export interface Shirt { id: 1 }` });
  expect(lint()).toEqual({ linted: 1 });
  folder.write({ "size.ts": GROWN });
  folder.commit();
  expect([lint(), lint()]).toEqual([{ codes: "001,006", linted: 3 }, { codes: "001,006" }]);
  folder.git("branch", "-f", "main");
  expect(lint()).toEqual({ codes: "001", linted: 3 });
});

test.for(["", "true"])("with CI=%j, typed linting that stays open sees a union change on the disk", (CI) => {
  const folder = committed(
    { "eslint.config.js": CONFIG.replace("...changes,", ""), "price.ts": WHOLE, "other.ts": WHOLE },
    ["typescript", "eslint"],
  );
  const script = `import fs from "node:fs"; import { ESLint } from "eslint";
    const eslint = new ESLint();
    const lint = async (filePath) => (await eslint.lintText(fs.readFileSync(filePath, "utf8"), { filePath }))[0].messages.length;
    const before = await lint("price.ts");
    fs.writeFileSync("size.ts", ${JSON.stringify(GROWN)});
    console.log(before, await lint("price.ts"), await lint("other.ts"));`;
  folder.write({ "node_modules/lint.mjs": script });
  folder.env = { CI, FORCE_COLOR: "0" };
  expect(folder.node("node_modules/lint.mjs").stdout).toBe("0 1 1\n");
});
