// Picks the unions of a program that its code goes through most, and writes each with one member more.
import ts from "typescript";

const TAGS = ["type", "_tag", "kind", "role", "state", "op"];

/** The strings that a union is made of, or those that tell its objects apart under `tag`. */
function membersOf(type, checker) {
  const parts = type.isUnion() ? type.types : [];
  const wordIn = (part, tag) => {
    const property = tag && part.getProperty(tag);
    const own = tag ? property && checker.getTypeOfSymbol(property) : part;
    return own?.isStringLiteral() ? own.value : undefined;
  };
  return [undefined, ...TAGS]
    .map((tag) => ({ tag, members: [...new Set(parts.map((part) => wordIn(part, tag)))] }))
    .find(({ members }) => members.length >= 3 && !members.includes(undefined));
}

/** The aliases with three or more members, ranked by how many of those some code compares with. */
export function unionsIn(program, count) {
  const checker = program.getTypeChecker();
  const files = program.getRootFileNames().map((name) => program.getSourceFile(name));
  const compared = new Set(files.flatMap(({ text }) => text.match(/(?<=(?:case |=== )["'])[\w-]+(?=["'])/g) ?? []));
  const found = files
    .flatMap(({ statements }) => statements.filter((node) => ts.isTypeAliasDeclaration(node)))
    .flatMap((alias) => {
      const parts = ts.isUnionTypeNode(alias.type) ? alias.type.types : [];
      const model = parts.find((part) => !checker.getTypeFromTypeNode(part).isUnion());
      const union = model && membersOf(checker.getTypeFromTypeNode(alias.type), checker);
      if (!union) return [];
      const rank = union.members.filter((member) => compared.has(member)).length;
      return [{ ...union, alias, model, rank, name: alias.name.text, file: alias.getSourceFile().fileName }];
    });
  return found
    .sort((left, right) => right.rank - left.rank || (left.file + left.name < right.file + right.name ? -1 : 1))
    .slice(0, count);
}

/** The text of a union's file with a new member. An object is like an old one but for its tag, so that little else breaks. */
export function withMember({ alias, model, tag }, word, text = alias.getSourceFile().text) {
  const generic = (textOf) => (alias.typeParameters ? `<${alias.typeParameters.map(textOf).join(", ")}>` : "");
  const member = tag ? word + generic(({ name }) => name.text) : `"${word}"`;
  const declaration = `interface ${word}${generic((each) => each.getText())} extends Omit<${model.getText()}, "${tag}"> { ${tag}: "${word}" }`;
  return `${text.slice(0, alias.type.end)} | ${member}${text.slice(alias.type.end)}${tag ? `\n${declaration}\n` : ""}`;
}

/** What a plain search finds: the switches, conditions, lists and tables that name two members or more. It knows no types. */
export function placesNaming(members, program) {
  const wordsIn = (node) => {
    if (ts.isStringLiteralLike(node)) return [node.text];
    if (ts.isBinaryExpression(node)) return [node.left, node.right].flatMap(wordsIn);
    return ts.isParenthesizedExpression(node) ? wordsIn(node.expression) : [];
  };
  const conditionsOf = (node) => {
    if (node && ts.isIfStatement(node)) return [node.expression, ...conditionsOf(node.elseStatement)];
    return node && ts.isConditionalExpression(node) ? [node.condition, ...conditionsOf(node.whenFalse)] : [];
  };
  const found = [];
  const counted = new Set();
  const visit = (node) => {
    const conditions = ts.isBinaryExpression(node) && !counted.has(node.parent) ? [node] : conditionsOf(node);
    const parts = ts.isSwitchStatement(node)
      ? node.caseBlock.clauses.flatMap(({ expression }) => expression ?? [])
      : ts.isArrayLiteralExpression(node)
        ? node.elements
        : conditions;
    const words = ts.isObjectLiteralExpression(node)
      ? node.properties.map(({ name }) => name?.text)
      : parts.flatMap(wordsIn);
    if (!parts.some((part) => counted.has(part)) && members.filter((member) => words.includes(member)).length >= 2)
      found.push(node);
    for (const part of conditions) counted.add(part);
    if (counted.has(node.parent) && (ts.isBinaryExpression(node) || ts.isParenthesizedExpression(node)))
      counted.add(node);
    ts.forEachChild(node, visit);
  };
  for (const name of program.getRootFileNames()) visit(program.getSourceFile(name));
  return found;
}
