import { SymbolFlags, type TsSymbol } from "../../compiler/checker.js";
import { is, TypeFlags, type Node } from "../../compiler/syntax.js";
import type { Flow } from "../../flow/index.js";
import { lazy } from "../../memo.js";
import type { Witness } from "../../patterns/witnesses.js";
import { isMember, isReference, literalIn, skipOuterExpressions, skipWrappers } from "../../syntax/nodes.js";
import { isConstant } from "../../syntax/scopes.js";
import { statementsIn } from "../../syntax/statements.js";
import { textOf } from "../../syntax/text.js";
import { isObject, isSymbolValue, soleUnit, type Case, type UnitCase, type Value } from "../../types/cases.js";
import { isClass } from "../../types/hierarchies.js";
import { dataKeysOf } from "../../types/tags.js";
import { enumMemberOf, unitTextOf } from "../../types/type-text.js";
import { nameOf, type nameOfFailure } from "../names.js";
import { unwritable } from "./edits.js";
import { Imports } from "./imports.js";
import { styleOf, type Style } from "./style.js";

/** Writes the code for values and classes at one place in a file. */
export class Writer {
  readonly style: Style;
  readonly imports: Imports;
  private readonly constants = lazy(() => this.constantsBesideExamples());
  private readonly spellings = lazy(() => this.spellingsOfExamples());

  /** `examples` are the labels or patterns that are there already: new ones are written like them. */
  constructor(
    at: Node,
    private readonly examples: readonly Node[],
    readonly flow: Flow,
  ) {
    this.style = styleOf(flow.file);
    this.imports = new Imports(at, flow);
  }

  /** `allowsRaw` says that an enum member may be written as its value, as it may in a comparison. */
  value(which: UnitCase, allowsRaw = true): string {
    const { value, type } = which;
    const spelled = this.spellings().get(value);
    if (spelled !== undefined) return spelled;
    const constant = this.constants().get(value);
    const named = constant && this.imports.nameOf(constant);
    if (named !== undefined) return named;
    const member = type && type.flags & TypeFlags.EnumLike ? enumMemberOf(type, this.flow.spaces.checker) : undefined;
    const isSymbol = isSymbolValue(value);
    const isRaw = (example: Node): boolean => literalIn(example)?.value !== undefined;
    const prefersRaw = allowsRaw && !isSymbol && this.examples.length > 0 && this.examples.every(isRaw);
    const owner =
      member && !prefersRaw && !this.isOnlyInlined(member.owner) ? this.imports.nameOf(member.owner) : undefined;
    if (member && owner !== undefined) return this.style.member(owner, member.name);
    if (isSymbol) return (member ? undefined : this.imports.nameOf(value)) ?? unwritable();
    if (member && !allowsRaw && typeof value === "string") unwritable();
    return typeof value === "string" ? this.style.string(value) : unitTextOf({ value }, this.flow.spaces);
  }

  /** The name of a class, or `undefined` for any other object. */
  constructorOf(which: Case): string | undefined {
    const type = isObject(which) && !which.role ? which.type : undefined;
    const symbol = type?.getSymbol();
    // `Date` and `Error` are an interface and a variable of one name.
    const isBuiltIn = symbol && symbol.flags & SymbolFlags.Interface && symbol.flags & SymbolFlags.Variable;
    return type && symbol && (isClass(type) || isBuiltIn) ? (this.imports.nameOf(symbol) ?? unwritable()) : undefined;
  }

  throwFor(witness: Witness, namer: typeof nameOfFailure = nameOf): string {
    const error = this.imports.isDeclared("Error") ? "globalThis.Error" : "Error";
    const name = namer(witness, this.flow.spaces).replaceAll('"', "");
    return `throw new ${error}(${this.style.string(`Not implemented: ${name}`)})${this.style.semicolon}`;
  }

  /** The members of `Role` by value, where a label reads `Role.Admin`. */
  private spellingsOfExamples(): Map<Value, string> {
    const members = this.examples
      .map(skipWrappers)
      .filter(isMember)
      .filter(({ expression }) => isReference(expression));
    const owners = new Map(members.map(({ expression }) => [textOf(expression), expression]));
    const spellings = new Map<Value, string>();
    for (const [text, node] of owners) {
      for (const owner of this.flow.spaces.at(node).cases.filter(isObject)) {
        for (const key of dataKeysOf(owner)) {
          const unit = soleUnit(owner.field(key));
          if (unit?.type && !spellings.has(unit.value)) spellings.set(unit.value, this.style.member(text, key));
        }
      }
    }
    return spellings;
  }

  /** The constants that are declared beside `ADD_ITEM`, by value, where a label reads so. */
  private constantsBesideExamples(): Map<Value, TsSymbol | undefined> {
    const { origins } = this.flow.spaces;
    const blocks = new Set(
      this.examples
        .filter((example) => is(example, "Identifier"))
        .map((name) => origins.codeOf(origins.symbolOf(name)))
        .filter(isConstant)
        .map((declaration) => declaration.parent.parent.parent),
    );
    const constants = new Map<Value, TsSymbol | undefined>();
    for (const statement of [...blocks].flatMap((block) => statementsIn(block) ?? [])) {
      for (const declaration of is(statement, "VariableStatement") ? statement.declarationList.declarations : []) {
        const literal =
          isConstant(declaration) && declaration.initializer
            ? literalIn(skipOuterExpressions(declaration.initializer))
            : undefined;
        // Of two with one value, nothing tells which is meant.
        if (literal)
          constants.set(literal.value, constants.has(literal.value) ? undefined : origins.symbolAt(declaration.name));
      }
    }
    return constants;
  }

  /** An ambient `const enum` cannot be named where files are compiled one by one. */
  private isOnlyInlined({ flags, valueDeclaration }: TsSymbol): boolean {
    const { isolatedModules, verbatimModuleSyntax } = this.flow.spaces.checker.options;
    const isAmbient = valueDeclaration?.getSourceFile().isDeclarationFile ?? false;
    const isAlone = isolatedModules === true || verbatimModuleSyntax === true;
    return (flags & SymbolFlags.ConstEnum) !== 0 && isAmbient && isAlone;
  }
}
