import { useLayoutEffect, useState } from "preact/hooks";

/** A value that lives outside the component tree. */
export interface Store<T> {
  get(): T;
  set(value: T): void;
  subscribe(listener: () => void): () => void;
}

export function createStore<T>(initial: T): Store<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => current,
    set(value) {
      current = value;
      for (const listener of [...listeners]) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** The store's value; the component renders again when it changes. */
export function useStore<T>(store: Store<T>): T {
  const [, setSeen] = useState(store.get);
  useLayoutEffect(() => {
    const update = () => setSeen(store.get);
    update();
    return store.subscribe(update);
  }, [store]);
  return store.get();
}

/** As `useState`, for a value that must outlast a look at another view. */
export function useKept<T>(store: Store<T>): [T, (value: T) => void] {
  return [useStore(store), store.set];
}
