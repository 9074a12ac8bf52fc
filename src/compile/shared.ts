// The rules of a grammar repeat each other's patterns and classes. What is worked out of those is kept until the
// compilation ends. It is synchronous, so one store serves all.
let store: Map<string, unknown> | undefined;

export function sharing<T>(compilation: () => T): T {
  const outer = store;
  store ??= new Map();
  try {
    return compilation();
  } finally {
    store = outer;
  }
}

/** A key starts with a word for the kind of its value. */
export function shared<T>(key: string, make: () => T): T {
  if (!store) return make();
  if (!store.has(key)) store.set(key, make());
  return store.get(key) as T;
}
