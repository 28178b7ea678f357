import { keepText, readText } from "./storage.ts";
import { createStore, type Store } from "./store.ts";

/** One of `values`, kept in the browser. The first is the default, and is not stored. */
export function preference<T extends string>(key: string, values: readonly [T, ...T[]]): Store<T> {
  const store = createStore(values.find((value) => value === readText(key)) ?? values[0]);
  store.subscribe(() => keepText(key, store.get() === values[0] ? undefined : store.get()));
  return store;
}
