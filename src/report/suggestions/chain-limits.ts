import type { Arm } from "../../matches/match.js";
import { layersOf } from "../../patterns/regions.js";
import { looksAtStartOnly, partsOf, type Test } from "../../patterns/test.js";
import type { Witness } from "../../patterns/witnesses.js";
import { isObject, typeOf, type Case } from "../../types/cases.js";
import type { Spaces } from "../../types/spaces.js";

/**
 * Whether new arms for these cases would compile and complete the chain. ts-pattern's types take some cases for
 * handled though they are not, and then refuse an arm for them.
 */
export function admitsNewArms(arms: readonly Arm[], witnesses: readonly Witness[], { checker }: Spaces): boolean {
  const layers = witnesses.flatMap(layersOf);
  const nested = witnesses.flatMap((witness) => layersOf(witness).slice(1)).flatMap(({ cases }) => cases.map(typeOf));
  const hasShape = (test: Test): boolean => partsOf(test).some(({ kind }) => kind === "shape" || kind === "array");
  const isInTheWay = (part: Test): boolean => {
    // An intersection, or a pattern with a type guard, removes more than both of its parts take.
    if (part.kind === "and")
      return part.tests.filter(({ kind }) => kind !== "refinement" && kind !== "guard").length > 1;
    // A guard that takes only some of the input's cases removes the others too.
    if (part.kind === "type") {
      const { takes } = part;
      const isTaken = (which: Case): boolean =>
        !!takes && !!typeOf(which) && checker.isTypeAssignableTo(typeOf(which) ?? takes, takes);
      return layers.some(({ space, cases }) => space.cases.some(isTaken) && !cases.every(isTaken));
    }
    if (part.kind === "not") return hasShape(part);
    // `{}` claims primitives too.
    if (part.kind === "shape") return part.fields.length === 0 && layers.some(({ cases }) => !cases.every(isObject));
    // A class removes its look-alikes.
    if (part.kind === "instance") {
      return nested.some(
        (type) => type && (checker.isTypeAssignableTo(type, part.type) || checker.isTypeAssignableTo(part.type, type)),
      );
    }
    return part.kind === "array" && !looksAtStartOnly(part) && layers.some(({ space }) => space.splits === "length");
  };
  return !arms.some(({ test, catchAll }) => !catchAll && partsOf(test).some(isInTheWay));
}
