import prettier from "prettier";

export default {
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
  ],
  ignoreConfig: ["setup"],
  // The presets turn one rule off in tests only, which the generated columns would show as off altogether.
  ruleDocNotices: ["hasSuggestions", "requiresTypeChecking", "description"],
  ruleListColumns: ["name", "description", "hasSuggestions"],
  postprocess: async (content, filepath) =>
    prettier.format(content, { ...(await prettier.resolveConfig(filepath)), filepath }),
};
