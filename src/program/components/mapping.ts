// The way back from the code that the compiler gets to the text that it was made of.
import type { Node } from "../../compiler/syntax.js";
import { lazy } from "../../memo.js";
import { isFunction } from "../../syntax/functions.js";
import { ancestorOf } from "../../syntax/nodes.js";
import type { Range } from "../../syntax/text.js";
import { componentDocumentOf, type Document } from "../documents.js";
import { scriptsIn } from "../../syntax/component-blocks.js";
import type { Conversion } from "./conversion.js";

type Mapped = Pick<Conversion, "code" | "segments">;

export function rangeMapOf(text: string, { code, segments }: Mapped): Document["rangeOf"] {
  // For each character of the code, one more than the offset of the one that it is a copy of.
  const sources = lazy(() => {
    const offsets = new Uint32Array(code.length);
    for (const { generated, original, length } of segments)
      for (let step = 0; step < length && code[generated + step] === text[original + step]; step++)
        offsets[generated + step] = original + step + 1;
    return offsets;
  });
  return (_, [start, end]) => {
    const copied = sources()
      .subarray(start, end)
      .filter((offset, index) => offset > 0 && /\S/.test(code[start + index] ?? ""));
    const first = copied[0];
    const last = copied.at(-1);
    return first === undefined || last === undefined ? undefined : [first - 1, Math.max(first, last)];
  };
}

export function convertedDocumentOf(text: string, conversion: Mapped): Document {
  const rangeOf = rangeMapOf(text, conversion);
  const scripts = lazy(() => scriptsIn(text));
  // The converter may have rewritten the names in its body.
  const isWrittenFunction = (node: Node): boolean => {
    const head: Range | undefined = isFunction(node) && node.body ? [node.getStart(), node.body.pos] : undefined;
    const range = head && rangeOf(node, head);
    return head !== undefined && range !== undefined && text.slice(...range) === conversion.code.slice(...head);
  };
  const isInTemplate = (node: Node): boolean => {
    const [offset = -1] = rangeOf(node, [node.getStart(), node.end]) ?? [];
    const isInScript = scripts().some(({ range: [start, end] }) => start <= offset && offset < end);
    // A function that is written in a template, such as a handler, is code like any other.
    return !isInScript && !ancestorOf(node, isWrittenFunction);
  };
  return componentDocumentOf(text, { rangeOf, isInTemplate });
}
