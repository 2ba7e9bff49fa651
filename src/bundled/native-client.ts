// The client of the native compiler that this package brings along.
export { SyntaxKind as syntaxKinds } from "@typescript/native/ast";
export { serverFS as serverFs } from "@typescript/native/fs";
export * as sync from "@typescript/native/sync";
