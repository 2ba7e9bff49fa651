export { Kind } from "graphql/language/kinds.js";
export { Lexer } from "graphql/language/lexer.js";
export { parse } from "graphql/language/parser.js";
export { Source } from "graphql/language/source.js";
export { TokenKind } from "graphql/language/tokenKind.js";
