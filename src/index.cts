// The types of the CommonJS entry point, whose code is `entry/index.cjs`.
import type { Plugin } from "./plugin-type.cjs";

declare const plugin: Plugin;

export = plugin;
