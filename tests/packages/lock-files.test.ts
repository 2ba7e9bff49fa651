import { expect, test } from "vitest";
import { earlierVersionOf, parseLock } from "../../src/packages/lock-files.ts";

const FORMATS = {
  "npm 7": ["package-lock.json", (v) => JSON.stringify({ packages: { "": {}, "node_modules/@a/b": { version: v } } })],
  "npm 6": [
    "npm-shrinkwrap.json",
    (v) => JSON.stringify({ dependencies: { c: { version: "1.0.0", dependencies: { "@a/b": { version: v } } } } }),
  ],
  "npm, under another name": [
    "package-lock.json",
    (v) => JSON.stringify({ packages: { "node_modules/c": { name: "@a/b", version: v } } }),
  ],
  "pnpm 9": [
    "pnpm-lock.yaml",
    (v) =>
      `lockfileVersion: '9.0'\nimporters:\n  .:\n    dependencies:\n      '@a/b':\n        specifier: '*'\n        version: ${v}(c@3.0.0)\npackages:\n  '@a/b@${v}':\n    resolution: {integrity: x}\n`,
  ],
  "pnpm 8": ["pnpm-lock.yaml", (v) => `lockfileVersion: '6.0'\npackages:\n  /@a/b@${v}(c@3.0.0):\n    dev: false\n`],
  "pnpm 7": ["pnpm-lock.yaml", (v) => `lockfileVersion: 5.4\npackages:\n  /@a/b/${v}_c@3.0.0:\n    dev: false\n`],
  "Yarn 1": [
    "yarn.lock",
    (v) =>
      `# yarn lockfile v1\n\n\n"@a/b@*", "@a/b@>=1":\n  version "${v}"\n  resolved "https://registry.example/@a/b/-/b-${v}.tgz#0"\n`,
  ],
  "Yarn 4": [
    "yarn.lock",
    (v) => `__metadata:\n  version: 8\n\n"@a/b@npm:*":\n  version: ${v}\n  resolution: "@a/b@npm:${v}"\n`,
  ],
  Bun: ["bun.lock", (v) => `{\n  "packages": {\n    "@a/b": ["@a/b@${v}", "", {}, "x"],\n  }\n}\n`],
};

test.for(Object.entries(FORMATS))("%s names the earlier version, with CRLF too", ([, [file, textOf]]) => {
  for (const ending of ["\n", "\r\n"]) {
    const [before, now] = ["1.2.0", "1.10.0"].map((v) => parseLock(file, textOf(v).replaceAll("\n", ending)));
    expect(earlierVersionOf("@a/b", "1.10.0", before, now)).toBe("1.2.0");
    expect(earlierVersionOf("@a/b", "1.10.0", now, now)).toBeUndefined();
    expect(earlierVersionOf("new", "1.10.0", before, now)).toBeUndefined();
  }
});

test("of several versions, the earlier one is that which had the same place", () => {
  const lockOf = (outer, inner) =>
    parseLock(
      "package-lock.json",
      JSON.stringify({
        packages: { "node_modules/a": { version: outer }, "node_modules/b/node_modules/a": { version: inner } },
      }),
    );
  const before = lockOf("1.0.0", "2.0.0");
  const now = lockOf("3.0.0", "2.0.0");
  expect(earlierVersionOf("a", "3.0.0", before, now)).toBe("1.0.0");
  expect(earlierVersionOf("a", "2.0.0", before, now)).toBeUndefined();
});

test.for(["package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock", "bun.lockb"])(
  "a damaged %s says nothing",
  (file) => expect(parseLock(file, '{ "packages: [\n<<<<<<< HEAD')).toBeUndefined(),
);
