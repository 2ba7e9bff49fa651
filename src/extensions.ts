// The kinds of file that we read, by their extensions.
export const TYPESCRIPT = ["ts", "tsx", "mts", "cts"];
export const JAVASCRIPT = ["js", "jsx", "mjs", "cjs"];
export const COMPONENTS = ["vue", "svelte", "astro"];
export const SOURCES = [...TYPESCRIPT, ...JAVASCRIPT, ...COMPONENTS];

/** The languages in which a schema declares enums. JSON and YAML may hold one too. */
export const SCHEMAS = ["prisma", "graphql", "graphqls", "gql", "proto"];
const DATA = ["json", "jsonc", "yaml", "yml", "sql", ...SCHEMAS];
/** All that may spell a union out. */
export const SEARCHED = [...SOURCES, ...DATA];

export const hasExtension = (file: string, ...lists: readonly string[][]): boolean =>
  lists.some((list) => list.includes(file.slice(file.lastIndexOf(".") + 1)));

/** The end of a glob. */
export const globFor = (...lists: readonly string[][]): string => `{${lists.flat().join()}}`;

/** A source, a config, or JSON that one may import. */
export const isInput = (file: string): boolean => hasExtension(file, SOURCES, ["json", "jsonc"]);
export const isScript = (file: string): boolean => hasExtension(file, TYPESCRIPT, JAVASCRIPT);
export const isComponent = (file: string): boolean => hasExtension(file, COMPONENTS);
export const isDeclarationFile = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);
export const isSource = (file: string): boolean => hasExtension(file, SOURCES);
export const isSearched = (file: string): boolean => hasExtension(file, SEARCHED) && !isLockFile(file);
export const isLockFile = (file: string): boolean =>
  /(?:^|[\\/])(?:package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/.test(file);

const TEST_FOLDERS = "{test,tests,__tests__,e2e,e2e-tests,cypress,playwright}";

export const testFilesWith = (extension: string): string[] => [
  `**/*.{test,spec,clienttest,servertest,cy,e2e,e2e-spec}.${extension}`,
  `**/${TEST_FOLDERS}/**/*.${extension}`,
];
