/** A small seeded generator, so that a failure can be run again from its seed alone. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 2_654_435_761) >>> 0;
  const below = (limit) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const shuffled = (items) =>
    items
      .map((item) => [below(1e9), item])
      .sort(([left], [right]) => left - right)
      .map(([, item]) => item);
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (items) => items[below(items.length)],
    some: (items, least, most) => shuffled(items).slice(0, least + below(most - least + 1)),
  };
}
