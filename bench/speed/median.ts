/** The middle item by some value; of an even number, the higher of the two. */
export function median(items, valueOf = (item) => item) {
  return items.toSorted((a, b) => valueOf(a) - valueOf(b))[items.length >> 1];
}
