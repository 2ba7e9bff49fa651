export interface Edit {
  readonly range: readonly [number, number];
  readonly text: string;
}

export const insertion = (offset: number, text: string): Edit => ({ range: [offset, offset], text });

/** There is no edit that is sure to be right, so none is offered. */
export class Unwritable extends Error {}

export function unwritable(): never {
  throw new Unwritable();
}
