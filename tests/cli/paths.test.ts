import path from "node:path";
import { expect, test } from "vitest";
import { Paths } from "../../src/paths.ts";

const windows = new Paths(path.win32);
const posix = new Paths(path.posix);

test("on Windows, a path is the same in any case and with either slash", () => {
  expect(windows.speller(["C:/App/src/Pay.ts"])("c:\\app\\SRC\\pay.ts")).toBe("C:/App/src/Pay.ts");
  expect(windows.speller(["src/Pay.ts"])(windows.relative("c:\\app", "C:/App/SRC/pay.ts"))).toBe("src/Pay.ts");
  expect(posix.speller(["/app/Pay.ts"])("/app/pay.ts")).toBeUndefined();
  expect(posix.posix("a\\b.ts")).toBe("a\\b.ts");
});

test.each([
  ["c:\\app", "C:/APP/src/a.ts", true],
  ["C:\\app", "C:\\app\\..dots\\a.ts", true],
  ["C:\\app", "C:\\apple\\a.ts", false],
  ["C:\\app", "D:\\app\\a.ts", false],
  ["\\\\host\\share", "//host/share/a.ts", true],
])("on Windows, whether %s holds %s", (folder, file, holds) => {
  expect(windows.contains(folder, file)).toBe(holds);
});

test("on Windows, a glob may have backslashes, a drive and another case", () => {
  const isFolder = (name) => "d:\\web\\app\\(shop)\\".startsWith(`${name.toLowerCase()}\\`);
  expect(windows.splitGlob("app\\(shop)\\**\\*.ts", "D:\\web", isFolder)).toEqual({
    folder: "D:\\web\\app\\(shop)",
    pattern: "**/*.ts",
  });
  expect(windows.splitGlob("d:\\web\\*\\a.ts", "C:\\", isFolder)).toEqual({ folder: "d:\\web", pattern: "*/a.ts" });
  expect(windows.matcher(["src\\Made\\**"])("SRC\\made\\a.ts")).toBe(true);
  expect(posix.matcher(["src/Made/**"])("src/made/a.ts")).toBe(false);
});
