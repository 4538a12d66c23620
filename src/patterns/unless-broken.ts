/** Told of a file that could not be examined. */
export type OnBroken = (path: string, error: unknown) => void;

/** One file that nests past the stack, or that trips a pattern up, must not stop a scan. */
export function unlessBroken<T>(path: string, onBroken: OnBroken, examine: () => T): T | undefined {
  try {
    return examine();
  } catch (error) {
    onBroken(path, error);
    return undefined;
  }
}
