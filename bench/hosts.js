// One cold run of the command or the compiler on a project.
import path from "node:path";
import { workspace } from "./corpus.js";
import { timed } from "./measure.js";

const installed = (file) => path.join(workspace, "node_modules", file);

export const command = (project, ...args) =>
  timed(project, installed("eslint-plugin-exhaustion/entry/exhaustion.cjs"), ...args);

export const tsc = (project, name = "typescript") =>
  timed(project, "--max-old-space-size=4096", installed(`${name}/bin/tsc`), "-p", ".", "--pretty", "false");
