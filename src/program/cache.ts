// A session's answers between runs.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { codeOf, digestOf, statOf } from "../input.js";
import { installedAt } from "../manifest.js";
import { lazy } from "../memo.js";
import { foldersFrom } from "../paths.js";
import { replaceText } from "../replace-file.js";
import type { Answers } from "./answers.js";

/** Two builds may have one version number, so this goes by the code itself. */
const ownCode = lazy(() => {
  const root = fileURLToPath(installedAt("dist"));
  const names = fs.readdirSync(root, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".cjs"));
  return names
    .sort()
    .map((name) => digestOf(fs.readFileSync(path.join(root, name))))
    .join();
});

/** The first line of the file. It fits only a whole text that this very build wrote. */
const sealOf = (body: string): string => digestOf(ownCode() + body);

export function cachePathFor(cwd: string): string {
  const modules = foldersFrom(cwd)
    .map((folder) => path.join(folder, "node_modules"))
    .find(statOf);
  const name = Buffer.from(digestOf(cwd), "base64").toString("hex");
  return modules ? path.join(modules, ".cache/exhaustion", name) : path.join(cwd, ".exhaustioncache");
}

export function loadCache(file: string): Answers {
  try {
    const [seal, body = ""] = fs.readFileSync(file, "utf8").split("\n");
    return seal === sealOf(body) ? (JSON.parse(body) as Answers) : {};
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return {};
  }
}

/** Gives the code of the error, if it could not be written. */
export function saveCache(file: string, answers: Answers): string | undefined {
  const body = JSON.stringify(Object.fromEntries(Object.entries(answers).filter(([project]) => statOf(project))));
  try {
    replaceText(file, () => `${sealOf(body)}\n${body}`);
    return undefined;
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return codeOf(error);
  }
}
