import type { Span } from './model';

/** Binary search, for a test that is false up to some item and true from there on. The length if it is never true. */
export function firstIndexWhere<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Of spans that are in order and apart, the one that holds an offset. A scan asks this so often that it has its own
 * loop: `firstIndexWhere` would need a closure for each call.
 */
export function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  for (let low = 0, high = spans.length; low < high;) {
    const middle = (low + high) >> 1;
    const span = spans[middle]!;
    if (offset < span.start) high = middle;
    else if (offset >= span.end) low = middle + 1;
    else return span;
  }
  return undefined;
}
