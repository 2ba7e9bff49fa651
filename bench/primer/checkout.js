import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** A copy of a code base in a git repository of its own, beside the original so that it has the same packages. */
export function checkoutOf(project, plugin, name) {
  const folder = path.join(project, "..", name);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(project, folder, { recursive: true });
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=bench", "-c", "user.email=bench@example.com", "-c", "gc.auto=0", ...args], {
      cwd: folder,
      stdio: "pipe",
    });
  for (const args of [["init"], ["add", "-A"], ["commit", "-qm", "Start"]]) git(...args);
  const command = path.join(plugin, "entry/exhaustion.cjs");
  return {
    folder,
    command,
    reset: () => [git("checkout", "."), git("clean", "-fdq")],
    reports(...args) {
      const { stdout, stderr } = spawnSync(process.execPath, [command, "-f", "json", ...args], {
        cwd: folder,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      });
      if (!stdout) throw new Error(stderr);
      return JSON.parse(stdout).flatMap(({ filePath: file, messages }) =>
        messages.map((message) => ({ file, ...message })),
      );
    },
  };
}
