// What the screen needs of the source. The package does not export it.
export { Edits } from "../../src/changes/events/edits.ts";
export { classicCompiler } from "../../src/compiler/classic-compiler.ts";
export { Listings } from "../../src/copies/listings.ts";
export { isSearched } from "../../src/extensions.ts";
export { Texts } from "../../src/program/texts.ts";
