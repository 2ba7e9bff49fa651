import { is, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/flow.js";
import { unlessUndecided } from "../../patterns/lowerer.js";
import type { Witness } from "../../patterns/witnesses.js";
import { excerptOf, wordingOfValue } from "../../report/wording.js";
import { isCast, isMember, nodesOf, wrapped } from "../../syntax/nodes.js";
import type { Spaces } from "../../types/spaces.js";
import type { Description, Finding } from "../findings.js";
import { accessorAt, getterAt, librariesWithGetters } from "./accessors.js";
import { assertionAt } from "./assertions.js";
import { castAt } from "./casts.js";
import { risksOf, type Opening } from "./proof.js";

/** 003: the Results and Options that are opened where they may be on the wrong side. */
export function findUnsafeUnwraps(flow: Flow): Finding[] {
  const withGetters = librariesWithGetters(flow.file);
  const openingsAt = (node: Node): (Opening | undefined)[] => {
    if (is(node, "CallExpression")) return [node.expression, ...node.arguments].map((part) => accessorAt(part, flow));
    if (isCast(node)) return [castAt(node, flow) ?? assertionAt(node, flow)];
    if (is(node, "NonNullExpression")) return isCast(wrapped(node).parent) ? [] : [assertionAt(node, flow)];
    return withGetters.length > 0 && isMember(node) ? withGetters.map((library) => getterAt(node, library, flow)) : [];
  };
  const findings: Finding[] = [];
  for (const node of nodesOf(flow.file)) {
    for (const opening of openingsAt(node)) {
      const risks = opening && unlessUndecided(() => risksOf(opening, flow));
      if (opening && risks?.length)
        findings.push({
          node: opening.node,
          subject: opening.at,
          describe: () => describe(opening, risks, flow.spaces),
        });
    }
  }
  return findings;
}

function describe(
  { node, kind, space, place, library }: Opening,
  risks: readonly Witness[],
  spaces: Spaces,
): Description {
  const code = excerptOf(kind === "cast" && isCast(node) ? node.type : node);
  const alternative = library?.alternative ?? "match on it";
  const { data, listed } = wordingOfValue(space, place?.node, risks, spaces, code.length + alternative.length);
  return { messageId: kind, data: { ...data, code, alternative }, listed };
}
