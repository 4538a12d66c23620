/** One file that nests past the stack, or that trips a pattern up, must not stop a scan. */
export function unlessBroken<T>(examine: () => T): T | undefined {
  try {
    return examine();
  } catch {
    return undefined;
  }
}
