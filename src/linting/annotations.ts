import { isBuiltIn, unaliased } from "../types/origin.js";
import { cached } from "../memo.js";
import { ts } from "../compiler/typescript.js";
import type { LintedFile } from "./file.js";
import { definite, type Types } from "./outline-steps.js";

type Written = readonly ts.TypeNode[] | undefined;

const DEEPEST = 12;

function throughEach(nodes: Written, step: (node: ts.TypeNode) => Written): Written {
  const found = new Set<ts.TypeNode>();
  for (const node of nodes ?? []) {
    const next = step(node);
    if (!next) return undefined;
    for (const each of next) found.add(each);
  }
  return nodes && [...found];
}

/**
 * Follows written annotations down to a tag. In `requests: Request<ModelsOf<P>>[]`, even an outline works out the
 * type arguments, though `request.type` is the same whatever they are. Like an outline, it only serves to rule out.
 */
export class Annotations {
  constructor(private readonly file: LintedFile) {}

  typesOf(value: ts.Node): Types {
    return definite(this.of(value, 0)?.map((node) => this.file.checker.getTypeFromTypeNode(node)));
  }

  private of(node: ts.Node | undefined, depth: number): Written {
    if (!node || depth > DEEPEST) return undefined;
    if (ts.isIdentifier(node)) return this.of(this.file.nameDeclaring(node)?.parent, depth + 1);
    if (ts.isPropertyAccessExpression(node)) {
      return ts.isOptionalChain(node) ? undefined : this.property(this.of(node.expression, depth + 1), node.name.text);
    }
    if (ts.isParameter(node)) return node.type && !node.questionToken ? [node.type] : undefined;
    if (ts.isBindingElement(node)) {
      const name = node.propertyName ?? node.name;
      const isProperty = ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken && !node.initializer;
      if (!isProperty || !ts.isIdentifier(name)) return undefined;
      return this.property(this.of(node.parent.parent, depth + 1), name.text);
    }
    if (!ts.isVariableDeclaration(node)) return undefined;
    if (node.type) return [node.type];
    const loop = node.parent.parent;
    if (!(node.parent.flags & ts.NodeFlags.Const)) return undefined;
    if (!ts.isForOfStatement(loop)) return this.of(node.initializer, depth + 1);
    return loop.awaitModifier
      ? undefined
      : throughEach(this.of(loop.expression, depth + 1), (list) => this.element(list));
  }

  private element(list: ts.TypeNode): Written {
    if (ts.isArrayTypeNode(list)) return [list.elementType];
    if (ts.isTypeOperatorNode(list) && list.operator === ts.SyntaxKind.ReadonlyKeyword) return this.element(list.type);
    if (!ts.isTypeReferenceNode(list) || !ts.isIdentifier(list.typeName)) return undefined;
    const isArray = ["Array", "ReadonlyArray"].includes(list.typeName.text) && isBuiltIn(this.declarationsOf(list)[0]);
    return isArray ? list.typeArguments : undefined;
  }

  private property(owners: Written, name: string, known = new Map<ts.Node, Written>()): Written {
    return throughEach(owners, (owner) =>
      cached(known, owner, () => {
        // An alias that refers to itself must not send us in circles.
        known.set(owner, undefined);
        return this.member(owner, name, (nodes) => this.property(nodes, name, known));
      }),
    );
  }

  private member(owner: ts.TypeNode, name: string, within: (nodes: Written) => Written): Written {
    if (ts.isParenthesizedTypeNode(owner)) return within([owner.type]);
    if (ts.isUnionTypeNode(owner)) return within(owner.types);
    // Any one part will do, since the others can only narrow it.
    if (ts.isIntersectionTypeNode(owner)) {
      return owner.types.reduceRight<Written>((found, part) => found ?? within([part]), undefined);
    }
    const declarations = ts.isTypeReferenceNode(owner) ? this.declarationsOf(owner) : [owner];
    const alias = declarations.find(ts.isTypeAliasDeclaration);
    if (alias) return within([alias.type]);
    const member = declarations
      .flatMap((node) => (ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) ? [...node.members] : []))
      .filter(ts.isPropertySignature)
      .find((each) => ts.isIdentifier(each.name) && each.name.text === name);
    return member?.type && !member.questionToken ? [member.type] : undefined;
  }

  private declarationsOf({ typeName }: ts.TypeReferenceNode): readonly ts.Declaration[] {
    const { checker } = this.file;
    const symbol = checker.getSymbolAtLocation(ts.isIdentifier(typeName) ? typeName : typeName.right);
    return unaliased(symbol, checker)?.declarations ?? [];
  }
}
