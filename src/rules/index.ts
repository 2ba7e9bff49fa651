import { exhaustiveMatch } from "./exhaustive-match.js";
import { noCatchAll } from "./no-catch-all.js";
import { noFloatingResult } from "./no-floating-result.js";
import { noUnreachableCase } from "./no-unreachable-case.js";
import { noUnsafeUnwrap } from "./no-unsafe-unwrap.js";

export const rules = {
  "exhaustive-match": exhaustiveMatch,
  "no-catch-all": noCatchAll,
  "no-unsafe-unwrap": noUnsafeUnwrap,
  "no-unreachable-case": noUnreachableCase,
  "no-floating-result": noFloatingResult,
};
