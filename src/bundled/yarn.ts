export { parseSyml } from "@yarnpkg/parsers";
