import { tieOf, type Tie } from "../../copies/ties.js";
import { attempt } from "../../checks/unchecked.js";
import { enumerationsInCode } from "../../enumerations/code/index.js";
import type { Enumeration } from "../../enumerations/enumeration.js";
import { keyOfEnumeration } from "../copies/candidates.js";
import type { Question, Request } from "../../program/question.js";

export interface TiesRequest extends Request {
  readonly keys: readonly string[];
}

/** The tie of each of some enumerations, which are given by their keys. One that the compiler does not get has none. */
export const tiesQuestion: Question<TiesRequest, Record<string, Tie>> = {
  name: "ties",
  plan: ({ keys }, { file, document }, flow) => ({
    searches: [],
    answer() {
      const keyOf = (enumeration: Enumeration): string => {
        const { node, wordRange } = enumeration.items[0] ?? {};
        return keyOfEnumeration(enumeration, node && wordRange && document.rangeOf(node, wordRange));
      };
      const wanted = enumerationsInCode(file).filter((each) => keys.includes(keyOf(each)));
      const entries = flow.spaces.each(wanted, (each): [string, Tie][] => {
        const tie = attempt(each.node ?? file, flow, () => tieOf(each, flow));
        return tie ? [[keyOf(each), tie]] : [];
      });
      return Object.fromEntries(entries.flat());
    },
  }),
};
