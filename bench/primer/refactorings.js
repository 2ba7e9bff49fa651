// Changes that break nothing, made at one place. The compiler's language service makes those that an editor would.
import fs from "node:fs";
import path from "node:path";
import prettier from "prettier";
import ts from "typescript";

function applyEdits(edits) {
  for (const { fileName, textChanges } of edits) {
    const changed = textChanges
      .toSorted((left, right) => right.span.start - left.span.start)
      .reduce(
        (text, { span, newText }) => text.slice(0, span.start) + newText + text.slice(span.start + span.length),
        ts.sys.readFile(fileName),
      );
    fs.writeFileSync(fileName, changed);
  }
  return edits.length > 0;
}

/** Each change says whether it could be made. `place` is a switch or an `if` that goes through `union`. */
export function refactoringsAt(place, union, service) {
  const { fileName, text } = place.getSourceFile();
  const rename = (name) => {
    const uses =
      name &&
      service.findRenameLocations(fileName, name.getStart(), false, false, {
        providePrefixAndSuffixTextForRename: true,
      });
    return applyEdits(
      (uses ?? [])
        .toSorted((left, right) => right.textSpan.start - left.textSpan.start)
        .map((use) => ({
          fileName: use.fileName,
          textChanges: [{ span: use.textSpan, newText: `${use.prefixText ?? ""}justRenamed${use.suffixText ?? ""}` }],
        })),
    );
  };
  const firstName = (node) => (ts.isIdentifier(node) ? node : ts.forEachChild(node, firstName));
  const holder = ts.findAncestor(
    place,
    (node) => node.name && (ts.isFunctionLike(node) || ts.isVariableDeclaration(node)),
  );
  const format = ts.getDefaultFormatCodeSettings();
  return {
    "rename a function": () => rename(holder?.name),
    "rename a variable": () => rename(firstName(place.expression)),
    "rename a case"() {
      const word = union.members.at(-1);
      for (const name of service.getProgram().getRootFileNames()) {
        const old = fs.readFileSync(name, "utf8");
        const changed = ["'", '"'].reduce(
          (sum, quote) => sum.replaceAll(quote + word + quote, `${quote}${word}Renamed${quote}`),
          old,
        );
        if (changed !== old) fs.writeFileSync(name, changed);
      }
      return true;
    },
    "move a file"() {
      const target = path.join(path.dirname(fileName), `moved-${path.basename(fileName)}`);
      applyEdits(service.getEditsForFileRename(fileName, target, format, {}));
      fs.renameSync(fileName, target);
      return true;
    },
    "extract a function"() {
      const range = { pos: place.getStart(), end: place.end };
      const offers = service.getApplicableRefactors(fileName, range, {}, "invoked", "refactor.extract.function");
      const action = offers
        .flatMap(({ actions }) => actions)
        .findLast(({ name, notApplicableReason }) => name.startsWith("function") && !notApplicableReason);
      return (
        !!action &&
        applyEdits(service.getEditsForRefactor(fileName, format, range, "Extract Symbol", action.name, {}).edits)
      );
    },
    async reformat() {
      fs.writeFileSync(
        fileName,
        await prettier.format(text, { filepath: fileName, printWidth: 50, useTabs: true, semi: false }),
      );
      return true;
    },
    "add a field to a variant"() {
      const checker = service.getProgram().getTypeChecker();
      const body = checker
        .getTypeFromTypeNode(union.model)
        .getSymbol()
        ?.declarations?.find(({ members }) => members);
      const textChanges = body && [{ span: { start: body.members.pos, length: 0 }, newText: " justAdded?: string;" }];
      return (
        !!body &&
        !body.getSourceFile().isDeclarationFile &&
        applyEdits([{ fileName: body.getSourceFile().fileName, textChanges }])
      );
    },
  };
}
