// The parts of other packages that the build puts into files of their own, so that a run loads only those that it needs.
import { createRequire } from "node:module";
import { installedAt } from "../manifest.js";
import type * as graphql from "./graphql.js";
import type * as nativeClient from "./native-client.js";
import type * as tar from "./tar.js";
import type * as yarn from "./yarn.js";

interface Bundled {
  graphql: typeof graphql;
  "native-client": typeof nativeClient;
  tar: typeof tar;
  yarn: typeof yarn;
}

export const bundled = <Name extends keyof Bundled>(name: Name): Bundled[Name] =>
  createRequire(installedAt("dist/"))(`./bundled/${name}.cjs`) as Bundled[Name];
