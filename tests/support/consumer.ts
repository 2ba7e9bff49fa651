// A project outside the checkout that has the packed plugin, and borrows the checkout's other packages.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const REPOSITORY = path.resolve(import.meta.dirname, "../..");
const EXAMPLE = path.join(REPOSITORY, "examples/http-client");

/** A copy of the example. It packs what `npm run build` left, since tests that run side by side cannot each build. */
export function exampleCopy() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "exhaustion-consumer-")));
  const staged = path.join(root, "staged");
  const manifest = JSON.parse(fs.readFileSync(path.join(REPOSITORY, "package.json"), "utf8"));
  for (const part of [...manifest.files, "README.md", "LICENSE"])
    fs.cpSync(path.join(REPOSITORY, part), path.join(staged, part), { recursive: true });
  fs.writeFileSync(path.join(staged, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execFileSync("npm", ["pack", "--silent"], { cwd: staged, encoding: "utf8" }).trim();

  const project = path.join(root, "project");
  const installed = path.join(project, "node_modules", manifest.name);
  fs.mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", path.join(staged, tarball), "-C", installed, "--strip-components=1"]);
  fs.symlinkSync(path.join(REPOSITORY, "node_modules"), path.join(root, "node_modules"));
  fs.cpSync(EXAMPLE, project, { recursive: true });
  fs.writeFileSync(path.join(project, "package.json"), '{ "type": "module" }');
  return { project, remove: () => fs.rmSync(root, { recursive: true }) };
}

export const withTimeoutError = (httpError) =>
  httpError.replace(
    "| ExceptionError;",
    '| ExceptionError | TimeoutError;\ninterface TimeoutError { kind: "timeout" }',
  );
