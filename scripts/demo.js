// Lints the example. Its reports are the point, so unlike the eslint command this succeeds when it finds them.
import path from "node:path";
import { ESLint } from "eslint";

const eslint = new ESLint({ cwd: path.resolve(import.meta.dirname, "../examples/http-client") });
const results = await eslint.lintFiles(["src", "wrong"]);
console.log(await (await eslint.loadFormatter("stylish")).format(results));
process.exitCode = results.some(({ fatalErrorCount }) => fatalErrorCount > 0) ? 1 : 0;
