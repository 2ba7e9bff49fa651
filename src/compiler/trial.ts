// The native compiler's API has no version, so a release that is not known to work is tried first.
import path from "node:path";
import type ts from "typescript";
import { DISK } from "../files/files.js";
import { paths } from "../paths.js";
import { SymbolFlags, type Checker, type Signature, type TsSymbol } from "./checker.js";
import type { Compiler } from "./project.js";
import { is, useNumbering } from "./syntax.js";

const CONFIG = '{ "compilerOptions": { "strict": true, "noLib": true, "types": [], "module": "preserve" } }';
const CODE = `import { test as other } from "./trial.js";
export function test(size: "s" | "m"): size is "s" { return other(size); }`;

/** Asks each kind of question once. */
function answersRightly(file: ts.SourceFile, checker: Checker): boolean {
  const test = file.statements[1];
  const [returned] = (is(test, "FunctionDeclaration") && test.body?.statements) || [];
  const call = is(returned, "ReturnStatement") ? returned.expression : undefined;
  const size = is(call, "CallExpression") ? call.arguments[0] : undefined;
  if (!is(call, "CallExpression") || !size) return false;
  const callee = checker.getAliasedSymbol(checker.getSymbolAtLocation(call.expression) as TsSymbol);
  const signature = checker.getResolvedSignature(call) as Signature;
  const union = checker.getTypeAtLocation(size);
  const own = checker.getTypeOfSymbol(callee);
  const answers = [
    union.types?.length === 2 && union.types.every(({ value }) => value === "s" || value === "m"),
    checker.getContextualType(size) === union,
    checker.getAwaitedType(union) === union && union.getNonNullableType() === union,
    checker.isTypeAssignableTo(union, checker.getStringType()) && !checker.isArrayType(union),
    checker.resolveName("size", size, SymbolFlags.Variable, false) === signature.parameters[0],
    checker.typeToString(signature.getReturnType()) === "boolean",
    checker.getTypePredicateOfSignature(signature)?.type?.value === "s",
    own.getSymbol() === callee && callee.valueDeclaration === test && !own.aliasSymbol,
    own.getCallSignatures().length === 1 && own.getProperties().length === 0 && !own.getStringIndexType(),
  ];
  return answers.every(Boolean);
}

/** Whether a compiler opens, changes and checks a small project that is on no disk. It may also throw. */
export function passesTrial(compiler: Compiler, folder: string): boolean {
  const nameOf = (name: string): string => paths.posix(path.join(folder, "exhaustion-trial", name));
  const config = nameOf("tsconfig.json");
  const name = nameOf("trial.ts");
  const viewWith = (code: string) => DISK.with({ texts: new Map(Object.entries({ [config]: CONFIG, [name]: code })) });
  const files = viewWith("");
  useNumbering(compiler.numbering);
  try {
    const parts = { files, configs: [compiler.readConfig(config, files)], added: [] };
    const project = compiler.open(config, parts);
    project.update([name], viewWith(CODE));
    const file = project.fileAt(name);
    const imports = [{ from: name, specifier: "./trial.js" }];
    compiler.resolve(imports, config, parts);
    return (
      file !== undefined &&
      project.resolve(imports).flat().includes(name) &&
      project.syntaxErrors([name]).size === 0 &&
      compiler.parse(name, CODE).statements.length === 2 &&
      answersRightly(file, project.checker())
    );
  } finally {
    compiler.stop();
  }
}
