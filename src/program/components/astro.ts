import type * as astro from "@astrojs/astro2tsx";
import { classicParser, load, syntaxErrorIn, type Convert, type Unread } from "./conversion.js";

export const convertAstro: Convert = ({ file, text }, entry) => {
  const { convertToTsx } = load(entry) as typeof astro;
  const { code: page, mappings, scripts } = convertToTsx(text, { filename: file, ambientTypes: true });
  const segments = mappings.map(([generated, length, original]) => ({ generated, original, length }));
  const unread: Unread[] = [];
  let code = page;
  // The converter leaves out the scripts for the browser, so each goes at the end with a scope of its own.
  for (const { content, position } of scripts.filter(({ type }) => (type as string) === "processed-module")) {
    // A cast such as `<T>value` is right in a script, and would be a syntax error of the whole page.
    if (syntaxErrorIn(content, "tsx")) {
      unread.push({ offset: position.start, obstacle: "script" });
      continue;
    }
    // The compiler follows an import in a function only if the file's top names that module too.
    const { importedFiles } = classicParser().preProcessFile(content);
    for (const { fileName: specifier } of importedFiles) code += `\nexport type {} from ${JSON.stringify(specifier)};`;
    code += "\nvoid async function () {\n";
    segments.push({ generated: code.length, original: position.start, length: content.length });
    code += `${content}\n};\n`;
  }
  return { code, extension: ".tsx", segments, unread };
};
