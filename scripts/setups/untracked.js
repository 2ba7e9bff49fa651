// Unions that git does not hold, made by the real generators, bundlers and package managers.
import assert from "node:assert/strict";
import path from "node:path";
import { Consumer, run } from "./consumer.js";
import { consumer, newFolder, pinned, PNPM, root, TARBALL } from "./install.js";

const OLD = ["OPEN", "IN_PROGRESS"];
const NEW = [...OLD, "ON_HOLD"];
const OPTIONS = { strict: true, module: "preserve", target: "es2022", skipLibCheck: true, types: [] };
const tsconfig = (options) => JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, include: ["src"] });

/** The site leaves an old case out, so a report that names that one too, or fails the run, has not compared the union. */
const siteOn = (imports, type, first) =>
  `${imports}\nexport function pick(value: ${type}) {\n  switch (value) {\n    case ${first}:\n  }\n}\n`;

function commit(project) {
  project.write({ ".gitignore": "node_modules\ngenerated\ndist\n*.tgz\n.yarn\n.pnp.*", "tsconfig.json": tsconfig() });
  project.run("git init -q && git add -A");
  project.run("git -c user.name=setup -c user.email=setup@example.com commit -q -m Start");
}

function assertTells(project, added, command = "node_modules/.bin/exhaustion") {
  const { stdout } = project.run(`${command} --since HEAD --format compact`);
  assert.deepEqual(stdout.match(/(?<=Missing: ).*(?= \[)/g), [added], stdout);
  assert.doesNotMatch(stdout, /not everything was compared/);
}

/** `filesOf` gives the tracked files for some cases, and the line `generate` makes the ignored ones. */
function assertFollows(project, { filesOf, generate, site, added }) {
  project.write({ ...filesOf(OLD), "src/use.ts": site });
  project.run(generate);
  commit(project);
  project.write(filesOf(NEW));
  const { stderr } = project.run("node_modules/.bin/exhaustion --since HEAD", [2]);
  assert.match(stderr, /lacks "?ON_HOLD"?, which .* has gained in .*; generate or build again/);
  project.run(generate);
  assertTells(project, added);
}

/** With placeholders for its engines, Prisma writes the types without a download. */
const withPrisma = (generator, from) =>
  assertFollows(consumer({ prisma: "6", "@prisma/client": "6" }), {
    filesOf: (words) => ({
      engine: "",
      "prisma/schema.prisma": `generator client {\n${generator}\n}\ndatasource db {\nprovider = "postgresql"\nurl = env("URL")\n}\n`,
      "prisma/order.prisma": [
        `enum Status {\n${words.map((word) => `${word} @map("${word.toLowerCase()}")`).join("\n")}\n}`,
        "model Order {\nid Int @id\nstatus Status\n}",
      ].join("\n"),
    }),
    generate:
      "PRISMA_SCHEMA_ENGINE_BINARY=$PWD/engine PRISMA_QUERY_ENGINE_LIBRARY=$PWD/engine CHECKPOINT_DISABLE=1 " +
      "npx prisma generate --no-engine --schema prisma",
    site: siteOn(`import type { Order } from "${from}";`, 'Order["status"]', '"OPEN"'),
    added: '"ON_HOLD"',
  });

function inWorkspace(install, build, dependencies) {
  const project = new Consumer(newFolder(), {
    "package.json": JSON.stringify({
      private: true,
      workspaces: ["packages/*"],
      devDependencies: {
        ...pinned("typescript"),
        ...dependencies,
        core: install.includes("pnpm") ? "workspace:*" : "*",
        "eslint-plugin-exhaustion": `file:${path.join(root, TARBALL)}`,
      },
    }),
    "pnpm-workspace.yaml": "packages: [packages/*]",
    "packages/core/package.json": JSON.stringify({
      name: "core",
      version: "1.0.0",
      type: "module",
      types: "dist/index.d.ts",
    }),
    "packages/core/tsconfig.json": tsconfig({ declaration: true, rootDir: "src", outDir: "dist" }),
    "packages/core/src/index.ts": 'export * from "./order.js";',
    "packages/core/src/order.ts": 'import type { Status } from "./status.js";\nexport type Order = { status: Status };',
  });
  project.run(install);
  assertFollows(project, {
    filesOf: (words) => ({
      "packages/core/src/status.ts": `const ALL = ${JSON.stringify(words)} as const;\nexport type Status = (typeof ALL)[number];`,
    }),
    generate: `cd packages/core && ../../node_modules/.bin/${build}`,
    site: siteOn('import type { Order } from "core";', 'Order["status"]', '"OPEN"'),
    added: '"ON_HOLD"',
  });
}

const BUILDS = {
  tsc: ["tsc", {}],
  tsup: ["tsup src/index.ts --format esm --dts", { tsup: "8", typescript: "5.9" }],
};

const STRIPE = {
  name: "stripe",
  versions: ["11.0.0", "12.0.0"],
  site: siteOn('import type Stripe from "stripe";', 'Stripe.Subscription["status"]', '"active": case "canceled"'),
  added: '"paused"',
};
const OPENAI = {
  name: "openai",
  versions: ["4.67.0", "4.77.0"],
  site: siteOn(
    'import type OpenAI from "openai";',
    'OpenAI.ChatCompletionMessageParam["role"]',
    '"user": case "assistant"',
  ),
  added: '"developer"',
};

/** Yarn 4 does not read npm's settings. */
const yarnrc = (linker) => ({
  ".yarnrc.yml": `nodeLinker: ${linker}\nenableImmutableInstalls: false\nnpmRegistryServer: ${run(root, "npm config get registry").stdout}`,
});

/** `manager` names the packages that provide the program, and `init` makes the first manifest. */
function withUpgrade(program, manager, { name, versions: [before, now], site, added }, { files, init } = {}) {
  const tools = new Consumer(newFolder(), { "package.json": "{}" });
  if (manager) tools.run(`npm install ${manager}`);
  const project = new Consumer(newFolder(), { "src/use.ts": site, ...files });
  project.env = { PATH: `${tools.folder}/node_modules/.bin${path.delimiter}${process.env.PATH}` };
  const manifest = init ? project.run(init) && JSON.parse(project.read("package.json")) : { private: true };
  function install(version) {
    const devDependencies = { ...pinned("typescript"), "eslint-plugin-exhaustion": `file:${path.join(root, TARBALL)}` };
    project.write({
      "package.json": JSON.stringify({ ...manifest, dependencies: { [name]: version }, devDependencies }),
    });
    project.run(`${program} install${program === "pnpm" ? " --no-frozen-lockfile" : ""}`);
  }
  install(before);
  commit(project);
  install(now);
  const command = program === "yarn" ? "yarn exhaustion" : "node_modules/.bin/exhaustion";
  assert.match(project.run(`${command} --since HEAD`, [1]).stdout, new RegExp(`\\(.*${name}.*\\); add --upgrades`));
  assertTells(project, added, `${command} --upgrades`);
}

const PNPM_LAYOUTS = ["nodeLinker: isolated", "nodeLinker: hoisted", "enableGlobalVirtualStore: true"];

export const UNTRACKED = {
  "--since: Prisma, in node_modules": () => withPrisma('provider = "prisma-client-js"', "@prisma/client"),
  "--since: Prisma, in a folder of the project": () =>
    withPrisma('provider = "prisma-client"\noutput = "../generated"', "../generated/client.js"),
  "--since: GraphQL Code Generator": () =>
    assertFollows(consumer({ graphql: "16", "@graphql-codegen/cli": "5", "@graphql-codegen/typescript": "4" }), {
      filesOf: (words) => ({
        "schema.graphql": `enum Status { ${words.join(" ")} }\ntype Query { status: Status }`,
        "codegen.json": JSON.stringify({
          schema: "schema.graphql",
          generates: { "generated/api.ts": { plugins: ["typescript"] } },
        }),
      }),
      generate: "npx graphql-codegen",
      site: siteOn('import { Status } from "../generated/api.js";', "Status", "Status.Open"),
      added: "Status.OnHold",
    }),
  "--since: openapi-typescript": () =>
    assertFollows(consumer({ "openapi-typescript": "7", typescript: "5.9" }), {
      filesOf: (words) => ({
        "openapi.yaml": [
          'openapi: 3.1.0\ninfo: { title: Shop, version: "1" }\ncomponents:\n  schemas:\n    Order:',
          `      { required: [status], properties: { status: { type: string, enum: [${words.join(", ")}] } }, type: object }`,
        ].join("\n"),
      }),
      generate: "npx openapi-typescript openapi.yaml --output generated/api.d.ts",
      site: siteOn(
        'import type { components } from "../generated/api.js";',
        'components["schemas"]["Order"]["status"]',
        '"OPEN"',
      ),
      added: '"ON_HOLD"',
    }),
  ...Object.fromEntries(
    Object.entries(BUILDS).flatMap(([name, build]) => [
      [`--since: an npm workspace, built by ${name}`, () => inWorkspace("npm install", ...build)],
      [`--since: a pnpm workspace, built by ${name}`, () => inWorkspace(`${PNPM} install`, ...build)],
    ]),
  ),
  "--upgrades: npm": () => withUpgrade("npm", undefined, STRIPE),
  "--upgrades: pnpm 10": () => withUpgrade("pnpm", "pnpm@10", OPENAI),
  ...Object.fromEntries(
    PNPM_LAYOUTS.map((layout) => [
      `--upgrades: the latest pnpm's init, ${layout}`,
      () =>
        withUpgrade("pnpm", "pnpm node@24", OPENAI, { init: "pnpm init", files: { "pnpm-workspace.yaml": layout } }),
    ]),
  ),
  "--upgrades: Yarn 1": () => withUpgrade("yarn --ignore-engines", "yarn@1", STRIPE),
  ...Object.fromEntries(
    ["node-modules", "pnpm", "pnp"].map((linker) => [
      `--upgrades: Yarn 4, ${linker}`,
      () => withUpgrade("yarn", "@yarnpkg/cli-dist@4", OPENAI, { files: yarnrc(linker) }),
    ]),
  ),
  ...Object.fromEntries(
    ["hoisted", "isolated"].map((linker) => [
      `--upgrades: Bun, ${linker}`,
      () => withUpgrade("bun", "bun@1", OPENAI, { files: { "bunfig.toml": `[install]\nlinker = "${linker}"` } }),
    ]),
  ),
};
