/** Resolves once timers and I/O have had their turn. A browser has no `setImmediate`. */
export const nextTurn = (): Promise<void> =>
  new Promise((resolve) => {
    const { setImmediate = setTimeout } = globalThis as {
      setImmediate?: (run: () => void) => unknown;
    };
    setImmediate(resolve);
  });
