/* eslint-disable @typescript-eslint/no-require-imports --
   To `import` a CommonJS module, Node first scans its source for exports. For the compiler's nine megabytes that
   costs every run time and memory, while `require` returns the copy that the parser has already loaded. */
import tsutils = require("ts-api-utils");
import ts = require("typescript");

export { ts, tsutils };
