import prettier from "prettier";

export default {
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
    ["all", "🌐"],
  ],
  ignoreConfig: [
    "setup",
    "changes",
    "vue",
    "svelte",
    ...["recommended", "strict", "all", "changes"].flatMap((name) => [`${name}-legacy`, `${name}-oxlint`]),
  ],
  // The presets turn two rules off in tests only, which the generated columns would show as off altogether.
  ruleDocNotices: ["hasSuggestions", "description"],
  ruleListColumns: ["name", "description", "hasSuggestions"],
  postprocess: async (content, filepath) =>
    prettier.format(content, { ...(await prettier.resolveConfig(filepath)), filepath }),
};
