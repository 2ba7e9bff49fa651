// All that other folders may use of the flow analysis.
export {
  accessorAt,
  applicationsOf,
  getterAt,
  librariesWithGetters,
  mayBeAccessor,
  unwrapOf,
  type Unwrap,
} from "./accessors.js";
export { endsChain } from "./calls.js";
export { checksIn, testOf, type Check, type Narrowing } from "./conditions.js";
export { FileFlow } from "./file-flow.js";
export { perFlow, type Flow } from "./flow.js";
export { DEEPEST_CALL, type Place, type Version } from "./model.js";
export { expressionAt, idOf, isSamePlace, lineageOf, pathWithin } from "./places.js";
export { canOccurAt, isBehindOpaqueLabel, type Question } from "./possibility.js";
export { predicateTestOf } from "./predicates.js";
export { printFlow } from "./print.js";
export { isWidened, outermostUnion } from "./reachability.js";
export { comparesSizes, conditionAt, looksLikeCondition } from "./narrowings.js";
