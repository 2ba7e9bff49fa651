import { is } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/flow.js";
import type { Witness } from "../../patterns/witnesses.js";
import { excerptOf, wordingOfValue } from "../../report/wording.js";
import { isCast, isMember, nodesOfKinds, wrapped } from "../../syntax/nodes.js";
import type { Spaces } from "../../types/spaces.js";
import type { Description, Finding, Task } from "../findings.js";
import { accessorAt, getterAt, librariesWithGetters, mayBeAccessor } from "./accessors.js";
import { assertionAt } from "./assertions.js";
import { castAt } from "./casts.js";
import { risksOf, type Opening } from "./proof.js";

/** 003: the Results and Options that are opened where they may be on the wrong side. */
export function findUnsafeUnwraps(flow: Flow): Task[] {
  const withGetters = librariesWithGetters(flow.file);
  const tasks: Task[] = [];
  const check = (openingAt: () => Opening | undefined): void => void tasks.push(() => findingsAt(openingAt(), flow));
  const members = withGetters.length > 0 ? (["PropertyAccessExpression", "ElementAccessExpression"] as const) : [];
  for (const node of nodesOfKinds(
    flow.file,
    "CallExpression",
    "AsExpression",
    "TypeAssertionExpression",
    "NonNullExpression",
    ...members,
  )) {
    if (is(node, "CallExpression")) {
      for (const part of [node.expression, ...node.arguments])
        if (mayBeAccessor(part, flow.spaces)) check(() => accessorAt(part, flow));
    } else if (isCast(node)) check(() => castAt(node, flow) ?? assertionAt(node, flow));
    else if (is(node, "NonNullExpression") && !isCast(wrapped(node).parent)) check(() => assertionAt(node, flow));
    else if (isMember(node)) for (const library of withGetters) check(() => getterAt(node, library, flow));
  }
  return tasks;
}

function findingsAt(opening: Opening | undefined, flow: Flow): Finding[] {
  const risks = opening ? risksOf(opening, flow) : [];
  return opening && risks.length > 0
    ? [{ node: opening.node, subject: opening.at, describe: () => describe(opening, risks, flow.spaces) }]
    : [];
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
