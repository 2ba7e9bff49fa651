// Applications as their frameworks' starters make them.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { Consumer, run } from "./consumer.js";
import { consumer, newFolder, onLaterNode, pinned, root, withPlugin } from "./install.js";
import * as manual from "./manual.js";
import { extra, inSrc, lint } from "./sources.js";

/** `create` makes a project in the folder `app`. It has no report until it is given marked sources. */
function withStarter(create, converter, sources) {
  const { folder } = new Consumer(newFolder(), { ".keep": "" });
  run(folder, create);
  const project = new Consumer(path.join(folder, "app"));
  project.run(`npm install --engine-strict=false && npm install --engine-strict=false --save-dev ${converter}`);
  assert.match(
    withPlugin(project, `${manual.install} --engine-strict=false`).run(manual.firstRun).stdout,
    /^No problems/,
  );
  project.write(inSrc(sources));
  // SvelteKit makes the types of a new route here.
  project.run(onLaterNode("npm@11", "npm run prepare --if-present"));
  project.check(sources, manual.firstRun);
}

const withConverter = (dependencies, component) =>
  lint(consumer(dependencies), { sources: extra(component), line: manual.firstRun });

export const FRAMEWORKS = {
  "Vite's React template"() {
    const project = new Consumer(newFolder());
    run(root, `npx --yes create-vite@latest ${path.basename(project.folder)} --template react-ts --no-interactive`);
    project.run("npm install");
    withPlugin(project);
    project.run("npm run build");
    const sources = extra("view.tsx");
    project.write(inSrc(sources));
    project.check(sources, manual.firstRun);
    if (fs.existsSync(path.join(project.folder, ".oxlintrc.json"))) {
      project.write({
        ".oxlintrc.json": JSON.stringify({
          ...JSON.parse(project.read(".oxlintrc.json")),
          ...JSON.parse(manual.oxlintrc),
        }),
      });
    } else {
      const [imported, ...entries] = manual.existing.match(/^.*(?= \/\/ add this)/gm);
      project.write({
        "eslint.config.js": `${imported}\n${project.read("eslint.config.js").replace(/\]\)\s*$/, `${entries.join("")}])`)}`,
      });
    }
    project.check(sources, "npm run --silent lint --");
  },
  "Vue's starter": () =>
    withStarter(onLaterNode("create-vue", "create-vue app --ts --router --pinia"), "vue-tsc", extra("Badge.vue")),
  "SvelteKit's starter": () =>
    withStarter(
      onLaterNode("sv", "sv create app --template demo --types ts --no-add-ons --no-install"),
      "svelte2tsx",
      extra("Badge.svelte", "routes/size/+page.server.ts", "locals.d.ts"),
    ),
  // Astro's starter is not on the registry, so this follows its guide to a manual installation.
  "Astro's manual installation"() {
    const project = consumer({ astro: "7", ...pinned("@astrojs/astro2tsx") });
    const sources = extra("Badge.astro", "Locals.astro", "locals.d.ts");
    project.write({ ...inSrc(sources), "tsconfig.json": '{ "extends": "astro/tsconfigs/strict" }' });
    project.check(sources, manual.firstRun);
  },
  // Nuxt's starter is not on the registry either.
  "Nuxt 4's manual installation"() {
    const project = consumer({ nuxt: "4", node: "24", "vue-tsc": "3", ...pinned("vue") });
    const sources = extra("pages/index.vue");
    const references = ["app", "server", "shared", "node"].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` }));
    project.write({
      ...inSrc({
        ...sources,
        "composables/size.ts": 'export const useSize = () => useState<"s" | "m" | "l">("size");',
      }),
      "nuxt.config.ts": 'export default defineNuxtConfig({ srcDir: "src", telemetry: false });',
      "tsconfig.json": JSON.stringify({ files: [], references }),
    });
    project.run("npx nuxt prepare");
    project.check(sources, manual.firstRun);
  },
  "Svelte on TypeScript 7.1": () =>
    withConverter({ typescript: "7.1.2", ...pinned("svelte", "svelte2tsx") }, "Badge.svelte"),
  "the oldest svelte2tsx": () =>
    withConverter({ typescript: "5.9", svelte: "4", svelte2tsx: "0.6.16" }, "Plain.svelte"),
  "vue-tsc 2.0, which is too old, is named"() {
    const project = consumer({ typescript: "5.4", "vue-tsc": "2.0.29", ...pinned("vue") });
    project.reset({ sources: extra("Template.vue") });
    assert.match(project.run(manual.firstRun).stderr, /vue-tsc 2\.0\.29.*vue-tsc@3/);
  },
  ...Object.fromEntries(
    ["2.1.10", "3.0.11", "3.1.8"].map((version) => [
      `vue-tsc ${version}`,
      () => withConverter({ typescript: "5.9", "vue-tsc": version, ...pinned("vue") }, "Template.vue"),
    ]),
  ),
};
