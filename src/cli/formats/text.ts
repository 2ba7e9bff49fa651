/** Users' text without the control characters by which it could steer a terminal or start a line of its own. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu, (mark) => (mark === "\t" ? " " : "\uFFFD"));

// `toLocaleString` would load the locale's data, which takes longer than printing all else.
export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${String(count).replace(/\B(?=(?:\d{3})+$)/g, ",")} ${count === 1 ? one : many}`;
