// Output of a source file that has since been deleted must not end up in the package.
import fs from "node:fs";

fs.rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });
