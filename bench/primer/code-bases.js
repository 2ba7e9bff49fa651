// Public packages that ship their TypeScript sources, in `src` unless they say otherwise. `needs` are the packages that
// those sources import and that an install leaves out.
const REACT = { react: "19", "@types/react": "19" };
const EFFECT_3 = { effect: "3.22.6" };

export const CODE_BASES = [
  // Classes with much state
  { name: "livekit-client", version: "2.23.0", needs: { "@types/dom-mediacapture-record": "1" } },
  { name: "matrix-js-sdk", version: "37.5.0" },
  { name: "mongodb", version: "7.10.1" },
  { name: "hls.js", version: "1.7.5", needs: { eventemitter3: "5", "url-toolkit": "2" } },
  { name: "@xterm/xterm", version: "6.0.0", options: { paths: { "*": ["./src/*"] }, experimentalDecorators: true } },
  { name: "rxjs", version: "7.8.2" },
  // Clients and servers
  { name: "openai", version: "6.49.0", needs: { zod: "4" } },
  { name: "ai", version: "7.0.185", needs: { zod: "4", "@types/json-schema": "7" } },
  { name: "viem", version: "2.58.13", sources: "." },
  { name: "@trpc/server", version: "11.25.2" },
  { name: "@apollo/server", version: "5.5.4", needs: { graphql: "16" } },
  // Stores and reducers
  { name: "@reduxjs/toolkit", version: "2.16.0", needs: { ...REACT, "react-redux": "9" } },
  { name: "mobx", version: "7.1.8" },
  { name: "@tanstack/query-core", version: "5.108.9" },
  { name: "@tanstack/router-core", version: "1.172.0" },
  // Parsers and schemas
  { name: "zod", version: "4.6.7" },
  { name: "chevrotain", version: "11.2.0" },
  { name: "langium", version: "4.4.0" },
  // User interfaces
  { name: "tldraw", version: "5.1.1", needs: { ...REACT, "react-dom": "19", "@types/react-dom": "19" } },
  { name: "@tiptap/core", version: "3.35.3", needs: { "@tiptap/pm": "3.35.3" } },
  { name: "@react-navigation/core", version: "7.25.1", needs: REACT },
  // Users of Results
  { name: "effect", version: "4.1.5" },
  { name: "@effect/platform", version: "0.97.2", needs: EFFECT_3 },
  {
    name: "@effect/cli",
    version: "0.77.2",
    needs: { ...EFFECT_3, "@effect/platform": "0.97.2", "@effect/printer": "0", "@effect/printer-ansi": "0" },
  },
  { name: "@supabase/auth-js", version: "2.109.0" },
  { name: "@mistralai/mistralai", version: "2.7.0", needs: { "@opentelemetry/api": "1" } },
];
