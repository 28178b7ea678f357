import { createStore, type Store } from "./store.ts";

/** One of `values`, kept in the browser. The first is the default, and is not stored. */
export function preference<T extends string>(key: string, values: readonly [T, ...T[]]): Store<T> {
  const store = createStore(values.find((value) => value === read(key)) ?? values[0]);
  store.subscribe(() => {
    try {
      if (store.get() === values[0]) localStorage.removeItem(key);
      else localStorage.setItem(key, store.get());
    } catch {
      // Without storage the choice lasts until the page closes.
    }
  });
  return store;
}

function read(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}
