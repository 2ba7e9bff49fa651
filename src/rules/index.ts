import { exhaustiveMatch } from "./exhaustive-match.js";
import { noCatchAll } from "./no-catch-all.js";
import { noFloatingResult } from "./no-floating-result.js";
import { noForgottenCase } from "./no-forgotten-case.js";
import { noUnreachableCase } from "./no-unreachable-case.js";
import { noUnsafeUnwrap } from "./no-unsafe-unwrap.js";

export const RULES = [
  exhaustiveMatch,
  noCatchAll,
  noUnsafeUnwrap,
  noUnreachableCase,
  noFloatingResult,
  noForgottenCase,
];
