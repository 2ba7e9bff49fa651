// Unions that git does not hold, made by the real generators, bundlers and package managers.
import assert from "node:assert/strict";
import path from "node:path";
import { Consumer, run } from "./consumer.js";
import { consumer, newFolder, pinned, PNPM, root, TARBALL } from "./install.js";

const OLD = ["OPEN", "IN_PROGRESS"];
const NEW = [...OLD, "ON_HOLD"];
const OPTIONS = { strict: true, module: "preserve", target: "es2022", skipLibCheck: true, types: [] };
const tsconfig = (options) => JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, include: ["src"] });

/** The site leaves an old case out, so a report that names that one too has not compared the union. */
const siteOn = (imports, type, first) =>
  `${imports}\nexport function pick(value: ${type}) {\n  switch (value) {\n    case ${first}:\n  }\n}\n`;

function commit(project) {
  project.write({ ".gitignore": "node_modules\ngenerated\ndist\n*.tgz\n.yarn", "tsconfig.json": tsconfig() });
  project.run("git init -q && git add -A");
  project.run("git -c user.name=setup -c user.email=setup@example.com commit -q -m Start");
}

function assertTells(project, added, flags = "") {
  const { stdout } = project.run(`node_modules/.bin/exhaustion --since HEAD --format compact ${flags}`, [1]);
  assert.deepEqual(stdout.match(/(?<=Missing: ).*(?= \[)/g), [added], stdout);
  assert.doesNotMatch(stdout, /not everything was compared/);
}

/** `filesOf` gives the tracked files for some cases, and the line `generate` makes the ignored ones. */
function assertFollows(project, { filesOf, generate, site, added }) {
  project.write({ ...filesOf(OLD), "src/use.ts": site });
  project.run(generate);
  commit(project);
  project.write(filesOf(NEW));
  const { stdout } = project.run("node_modules/.bin/exhaustion --since HEAD");
  assert.match(stdout, /lacks "?ON_HOLD"?, which .* has; generate or build again/);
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
  site: siteOn('import type Stripe from "stripe";', 'Stripe.Subscription["status"]', '"active"'),
  added: '"paused"',
};
const OPENAI = {
  name: "openai",
  versions: ["4.67.0", "4.77.0"],
  site: siteOn('import type OpenAI from "openai";', 'OpenAI.ChatCompletionMessageParam["role"]', '"user"'),
  added: '"developer"',
};

/** Yarn 4 does not read npm's settings. */
const yarnrc = () =>
  `nodeLinker: node-modules\nenableImmutableInstalls: false\nnpmRegistryServer: ${run(root, "npm config get registry").stdout}`;

/** `manager` is the package that provides the program. */
function withUpgrade(program, manager, { name, versions: [before, now], site, added }, files = {}) {
  const manifestWith = (version) =>
    JSON.stringify({
      private: true,
      dependencies: { [name]: version },
      devDependencies: { ...pinned("typescript"), "eslint-plugin-exhaustion": `file:${path.join(root, TARBALL)}` },
    });
  const tools = new Consumer(newFolder(), { "package.json": "{}" });
  if (manager) tools.run(`npm install ${manager}`);
  const project = new Consumer(newFolder(), { "package.json": manifestWith(before), "src/use.ts": site, ...files });
  project.env = { PATH: `${tools.folder}/node_modules/.bin${path.delimiter}${process.env.PATH}` };
  project.run(`${program} install`);
  commit(project);
  project.write({ "package.json": manifestWith(now) });
  project.run(`${program} install`);
  assert.match(
    project.run("node_modules/.bin/exhaustion --since HEAD").stdout,
    new RegExp(`\\(.*${name}.*\\); add --upgrades`),
  );
  assertTells(project, added, "--upgrades");
}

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
  "--upgrades: pnpm": () => withUpgrade("pnpm", "pnpm@10", OPENAI, { ".npmrc": "frozen-lockfile=false" }),
  "--upgrades: Yarn 1": () => withUpgrade("yarn --ignore-engines", "yarn@1", STRIPE),
  "--upgrades: Yarn 4": () => withUpgrade("yarn", "@yarnpkg/cli-dist@4", OPENAI, { ".yarnrc.yml": yarnrc() }),
  "--upgrades: Bun": () => withUpgrade("bun", "bun@1", OPENAI),
};
