// What the screen needs of the source. The package does not export it.
export { numberingFor } from "../../src/compiler/classic.ts";
export { useNumbering } from "../../src/compiler/syntax.ts";
export { isSearched } from "../../src/extensions.ts";
export { growthsOf, isAddedBy } from "../../src/session/changes/copies.ts";
export { spellingsBetween } from "../../src/session/changes/spellings.ts";
export { CopySearch, searchedAmong } from "../../src/session/copies/search.ts";
export { parseSettings } from "../../src/types/settings.ts";
