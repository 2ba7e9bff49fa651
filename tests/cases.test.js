import fs from "node:fs";
import path from "node:path";
import { test } from "vitest";
import { checkMarked } from "./support/check.js";
import { CASES, markedFiles } from "./support/marks.js";
import { Project } from "./support/project.js";

test.each(markedFiles())("%s", (name) => {
  const main = path.join(CASES, name);
  checkMarked(new Project({ main }), fs.readFileSync(main, "utf8"));
});
