// One cold ESLint run, in a process of its own: node lint.js <project> <configuration> [tsgo]
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

const [cwd, name, backend] = process.argv.slice(2);

const peer = (rules) => ({ plugins: { peer: tseslint.plugin }, rules });
const ours = async () => (await import("eslint-plugin-exhaustion")).default;
// Like our rule, the peer should take a `default` as the end of the matter.
const switchRule = { "peer/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }] };

const configurations = {
  "peer-switch": () => peer(switchRule),
  "peer-pair": () => peer({ ...switchRule, "peer/no-floating-promises": "error" }),
  "exhaustive-match": async () => ({
    plugins: { exhaustion: await ours() },
    rules: { "exhaustion/exhaustive-match": "error" },
  }),
  recommended: async () => (await ours()).configs.recommended,
  strict: async () => (await ours()).configs.strict,
};

const projectService = backend ? { EXPERIMENTAL_backend: backend } : true;
const typed = {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService, tsconfigRootDir: cwd } },
};
const overrideConfig = [typed, await configurations[name]()].flat();
const eslint = new ESLint({ cwd, stats: true, allowInlineConfig: false, overrideConfigFile: true, overrideConfig });
const results = await eslint.lintFiles(["src/**/*.ts"]);

const byRule = {};
for (const [rule, { total }] of results.flatMap(({ stats }) => Object.entries(stats.times.passes[0].rules ?? {}))) {
  byRule[rule] = (byRule[rule] ?? 0) + total;
}
const messages = results.flatMap((result) => result.messages);
const fatal = messages.find((message) => message.fatal);
if (fatal) throw new Error(fatal.message);

console.log(
  JSON.stringify({
    files: results.length,
    reports: messages.filter(({ ruleId }) => ruleId).length,
    tooComplex: messages.filter(({ messageId }) => messageId === "tooComplex").length,
    byRule,
    rules: Object.values(byRule).reduce((sum, time) => sum + time, 0),
    run: performance.now(),
    memory: process.resourceUsage().maxRSS / 1024,
  }),
);
