import path from "node:path";
import type * as vue from "@vue/language-core";
import { hostFor } from "../../compiler/classic-host.js";
import { cached } from "../../memo.js";
import { paths } from "../../paths.js";
import { foreignTemplateIn } from "../../syntax/component-blocks.js";
import { classicParser, load, type Conversion, type Convert, type Source } from "./conversion.js";

type Core = typeof vue & { readonly generateGlobalTypes?: (options: vue.VueCompilerOptions) => string };

/** Volar declares `typescript` in a package that only its hosts have. */
type Plugin = ReturnType<typeof vue.createVueLanguagePlugin<string>> & {
  readonly typescript?: {
    getServiceScript(root: vue.VirtualCode): { code: vue.VirtualCode; extension: string } | undefined;
  };
};

interface Setup extends Pick<Conversion, "helpers"> {
  readonly plugin: Plugin;
}

const setups = new Map<string, Setup>();

function setupFor({ file, config, files }: Source, core: Core): Setup {
  const classic = classicParser();
  const host = { ...classic.sys, ...hostFor(files, classic) };
  const { vueOptions } = config
    ? core.createParsedCommandLine(classic, host, config)
    : core.createParsedCommandLineByJson(classic, host, path.dirname(file), {});
  // Versions 3.0 and 3.1 leave it to their host to provide the types that a template's code uses.
  const text = "globalTypesPath" in vueOptions ? core.generateGlobalTypes?.(vueOptions) : undefined;
  const name = paths.posix(path.join(path.dirname(config ?? file), "vue-global-types.exhaustion.d.ts"));
  const plugin = core.createVueLanguagePlugin<string>(classic, {}, vueOptions, (each) => each);
  return { plugin, helpers: text === undefined ? [] : [{ name, text }] };
}

export const convertVue: Convert = (source, entry) => {
  const { file, text, config, files } = source;
  const key = JSON.stringify([entry, config ?? path.dirname(file), config && files.read(config)]);
  const { plugin, helpers } = cached(setups, key, () => setupFor(source, load(entry) as Core));
  const root = plugin.createVirtualCode?.(file, "vue", classicParser().ScriptSnapshot.fromString(text), {
    getAssociatedScript: () => undefined,
  });
  const script = root && plugin.typescript?.getServiceScript(root);
  if (!script) throw new Error("The component has no code.");
  plugin.disposeVirtualCode?.(file, root);
  const { snapshot, mappings } = script.code;
  const segments = mappings.flatMap(({ sourceOffsets, generatedOffsets, lengths }) =>
    sourceOffsets.map((original, at) => ({ original, generated: generatedOffsets[at] ?? 0, length: lengths[at] ?? 0 })),
  );
  // A plugin of the converter may have read it.
  const [start, end = 0] = foreignTemplateIn(text)?.range ?? [];
  const isSkipped = start !== undefined && !segments.some(({ original }) => start < original && original < end);
  const unread = isSkipped ? [{ offset: start, obstacle: "template" } as const] : [];
  return { code: snapshot.getText(0, snapshot.getLength()), extension: script.extension, segments, helpers, unread };
};
