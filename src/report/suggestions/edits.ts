export interface Edit {
  readonly range: readonly [number, number];
  readonly text: string;
}

export const insertion = (offset: number, text: string): Edit => ({ range: [offset, offset], text });

/** There is no edit that is sure to be right, so none is offered. */
class Unwritable extends Error {}

export function unwritable(): never {
  throw new Unwritable();
}

export function unlessUnwritable(write: () => Edit[] | undefined): Edit[] | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof Unwritable) return undefined;
    throw error;
  }
}

/** Some edits as one, with the text between its parts repeated. */
export function asOneEdit(edits: readonly Edit[], text: string): Edit {
  const ordered = edits.toSorted((left, right) => left.range[0] - right.range[0] || left.range[1] - right.range[1]);
  const parts = ordered.map(
    (edit, index) => text.slice(ordered[index - 1]?.range[1] ?? edit.range[0], edit.range[0]) + edit.text,
  );
  return { range: [ordered[0]?.range[0] ?? 0, ordered.at(-1)?.range[1] ?? 0], text: parts.join("") };
}
