// The enums and unions of GraphQL.
import type * as graphql from "graphql/language/index.js";
import { bundled } from "../../bundled/index.js";
import { cached } from "../../memo.js";
import type { Range } from "../../syntax/text.js";
import { Unparsable, type Enumeration, type Item } from "../enumeration.js";

function definitionsIn(text: string): readonly graphql.DefinitionNode[] {
  const { Lexer, parse, Source, TokenKind } = bundled("graphql");
  try {
    // Its parser refuses a file that has only comments.
    return new Lexer(new Source(text)).advance().kind === TokenKind.EOF ? [] : parse(text).definitions;
  } catch (cause) {
    throw new Unparsable((cause as Error).message.replace(/\.$/, ""), { cause });
  }
}

/** Its enums and unions, and for each interface the types that implement it. */
export function enumerationsInGraphql(text: string): Enumeration[] {
  const { Kind } = bundled("graphql");
  const rangeOf = ({ loc }: graphql.ASTNode): Range => [loc?.start ?? 0, loc?.end ?? 0];
  // A value's directives are part of it, and its description is not.
  const itemOf = (name: graphql.NameNode, kind: Item["kind"], whole: graphql.ASTNode = name): Item => ({
    word: name.value,
    kind,
    range: [rangeOf(name)[0], rangeOf(whole)[1]],
    wordRange: rangeOf(name),
  });
  const byName = new Map<string, Enumeration & { items: Item[] }>();
  const add = (name: graphql.NameNode, form: "Enum" | "Union", items: readonly Item[]): void =>
    void cached(byName, name.value, () => ({
      form,
      name: name.value,
      range: rangeOf(name),
      items: [],
      declares: true,
    })).items.push(...items);
  for (const node of definitionsIn(text)) {
    if (node.kind === Kind.ENUM_TYPE_DEFINITION || node.kind === Kind.ENUM_TYPE_EXTENSION)
      add(
        node.name,
        "Enum",
        (node.values ?? []).map((value) => itemOf(value.name, "text", value)),
      );
    if (node.kind === Kind.UNION_TYPE_DEFINITION || node.kind === Kind.UNION_TYPE_EXTENSION)
      add(
        node.name,
        "Union",
        (node.types ?? []).map(({ name }) => itemOf(name, "reference")),
      );
    if (node.kind === Kind.OBJECT_TYPE_DEFINITION)
      for (const { name } of node.interfaces ?? []) add(name, "Union", [itemOf(node.name, "reference")]);
  }
  return [...byName.values()];
}
