import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { LintedFile } from "../../linting/file.js";
import { ts, tsutils } from "../../compiler/typescript.js";
import { keyOf, type Call, type Node } from "../../syntax/nodes.js";
import { isReference } from "../../flow/places.js";
import { typeArgumentsOf } from "../../types/hierarchies.js";

/** Some types, or `undefined` where only the checker can tell. */
type Found = readonly ts.Type[] | undefined;

const DEEPEST = 4;
const SAYS_NOTHING = ts.TypeFlags.Any | ts.TypeFlags.Never | ts.TypeFlags.Null | ts.TypeFlags.Undefined;

const allOf = (parts: readonly Found[]): Found =>
  parts.every((part) => part !== undefined) ? parts.flat() : undefined;

/**
 * Reads a call's type argument off its arguments: given a `Schema<User>`, the `T` of `check<T>(schema: Schema<T>)` is
 * `User`. The checker would first work out how `Schema` varies with `T`, which for a schema library takes very long.
 */
export class TypeArgumentReader {
  constructor(
    private readonly parameter: ts.Type,
    private readonly file: LintedFile,
  ) {}

  /** The candidates for the type parameter, where each is plain to see. */
  candidatesIn(call: Call, { declaration }: ts.Signature): Found {
    if (!declaration || ts.isJSDocSignature(declaration) || call.typeArguments) return undefined;
    if (call.arguments.some(({ type }) => type === T.SpreadElement)) return undefined;
    const isSpecial = ({ dotDotDotToken, name }: ts.ParameterDeclaration): boolean =>
      dotDotDotToken !== undefined || (ts.isIdentifier(name) && name.text === "this");
    if (declaration.parameters.some(isSpecial)) return undefined;
    const found = allOf(declaration.parameters.map(({ type }, index) => this.inValue(call.arguments[index], type)));
    return found?.length ? found : undefined;
  }

  private inValue(value: Node | undefined, annotation: ts.TypeNode | undefined): Found {
    if (!annotation) return undefined;
    if (!value || !this.isMentionedIn(annotation)) return [];
    if (isReference(value)) {
      return this.inType(this.file.typeOf(value), this.file.checker.getTypeFromTypeNode(annotation), 0);
    }
    if (value.type !== T.ObjectExpression || !ts.isTypeLiteralNode(annotation)) return undefined;
    const members = annotation.members.filter(ts.isPropertySignature);
    return allOf(
      value.properties.map((property) => {
        if (property.type !== T.Property) return undefined;
        const member = members.find(({ name }) => "text" in name && name.text === keyOf(property));
        return this.inValue(property.value, member?.type);
      }),
    );
  }

  private isMentionedIn(node: ts.Node): boolean {
    if (ts.isIdentifier(node)) return node.text === this.parameter.getSymbol()?.name;
    return node.forEachChild((child) => this.isMentionedIn(child)) ?? false;
  }

  private inType(given: ts.Type, declared: ts.Type, depth: number): Found {
    if (declared === this.parameter || given.flags & SAYS_NOTHING) return [given];
    if (declared.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) || given === declared) return [];
    if (depth > DEEPEST) return undefined;
    const models = [declared, ...(declared.isUnion() ? declared.types : [])].map((type) => this.instanceOf(type));
    const own = this.instanceOf(given);
    const model = own && models.find((each) => each?.generic === own.generic);
    if (model) return allOf(own.given.map((type, index) => this.inType(type, model.given[index] ?? type, depth + 1)));
    return given.isUnion() ? allOf(given.types.map((type) => this.inType(type, declared, depth + 1))) : undefined;
  }

  private instanceOf(type: ts.Type): { generic: object; given: readonly ts.Type[] } | undefined {
    const { aliasSymbol, aliasTypeArguments } = type;
    if (aliasSymbol && aliasTypeArguments) return { generic: aliasSymbol, given: aliasTypeArguments };
    return tsutils.isTypeReference(type)
      ? { generic: type.target, given: typeArgumentsOf(type, this.file.checker) }
      : undefined;
  }
}
