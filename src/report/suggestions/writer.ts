import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Witness } from "../../patterns/witnesses.js";
import type { LintedFile } from "../../linting/file.js";
import { nameOf } from "../names.js";
import { lazy } from "../../memo.js";
import { ts } from "../../compiler/typescript.js";
import { literalIn } from "../../types/constants.js";
import { bare, type Node } from "../../syntax/nodes.js";
import { isReference } from "../../flow/places.js";
import { isObject, isSymbolValue, soleUnit, type Case, type UnitCase, type Value } from "../../types/cases.js";
import { isClass } from "../../types/hierarchies.js";
import { dataKeysOf } from "../../types/tags.js";
import { enumMemberOf, unitTextOf } from "../../types/type-text.js";
import { unwritable } from "./edits.js";
import { Imports } from "./imports.js";
import { styleOf, type Style } from "./style.js";

/** Writes the code for values and classes at one place in a file. */
export class Writer {
  readonly style: Style;
  readonly imports: Imports;
  private readonly spellings = lazy(() => this.spellingsOfExamples());

  /** `examples` are the labels or patterns that are there already: new ones are written like them. */
  constructor(
    at: Node,
    private readonly examples: readonly Node[],
    readonly file: LintedFile,
  ) {
    this.style = styleOf(file.sourceCode);
    this.imports = new Imports(at, file);
  }

  /** `allowsRaw` says that an enum member may be written as its value, as it may in a comparison. */
  value(which: UnitCase, allowsRaw = true): string {
    const { value, type } = which;
    const spelled = this.spellings().get(value);
    if (spelled !== undefined) return spelled;
    const member = type && type.flags & ts.TypeFlags.EnumLike ? enumMemberOf(type, this.file.checker) : undefined;
    const isSymbol = isSymbolValue(value);
    const isRaw = (example: Node): boolean => literalIn(this.file.tsNodeOf(example))?.value !== undefined;
    const prefersRaw = allowsRaw && !isSymbol && this.examples.length > 0 && this.examples.every(isRaw);
    const owner =
      member && !prefersRaw && !this.isOnlyInlined(member.owner) ? this.imports.nameOf(member.owner) : undefined;
    if (member && owner !== undefined) return this.style.member(owner, member.name);
    if (isSymbol) return (member ? undefined : this.imports.nameOf(value)) ?? unwritable();
    if (member && !allowsRaw && typeof value === "string") unwritable();
    return typeof value === "string" ? this.style.string(value) : unitTextOf({ value }, this.file.spaces);
  }

  /** The name of a class, or `undefined` for any other object. */
  constructorOf(which: Case): string | undefined {
    const type = isObject(which) && !which.role ? which.type : undefined;
    const symbol = type?.getSymbol();
    // `Date` and `Error` are an interface and a variable of one name.
    const isBuiltIn = symbol && symbol.flags & ts.SymbolFlags.Interface && symbol.flags & ts.SymbolFlags.Variable;
    return type && symbol && (isClass(type) || isBuiltIn) ? (this.imports.nameOf(symbol) ?? unwritable()) : undefined;
  }

  throwFor(witness: Witness): string {
    const error = this.imports.variableNamed("Error") ? "globalThis.Error" : "Error";
    const name = nameOf(witness, this.file.spaces).replaceAll('"', "");
    return `throw new ${error}(${this.style.string(`Not implemented: ${name}`)})${this.style.semicolon}`;
  }

  /** The members of `Role` by value, where a label reads `Role.Admin`. */
  private spellingsOfExamples(): Map<Value, string> {
    const owners = new Map<string, Node>();
    for (const example of this.examples.map(bare)) {
      if (example.type === T.MemberExpression && isReference(example.object)) {
        owners.set(this.file.sourceCode.getText(example.object), example.object);
      }
    }
    const spellings = new Map<Value, string>();
    for (const [text, node] of owners) {
      for (const owner of this.file.spaceOf(node).cases.filter(isObject)) {
        for (const key of dataKeysOf(owner)) {
          const unit = soleUnit(owner.field(key));
          if (unit?.type && !spellings.has(unit.value)) spellings.set(unit.value, this.style.member(text, key));
        }
      }
    }
    return spellings;
  }

  /** An ambient `const enum` cannot be named where files are compiled one by one. */
  private isOnlyInlined({ flags, valueDeclaration }: ts.Symbol): boolean {
    const { isolatedModules, verbatimModuleSyntax } = this.file.spaces.program.getCompilerOptions();
    const isAmbient = valueDeclaration?.getSourceFile().isDeclarationFile ?? false;
    return (
      (flags & ts.SymbolFlags.ConstEnum) !== 0 &&
      isAmbient &&
      (isolatedModules === true || verbatimModuleSyntax === true)
    );
  }
}
