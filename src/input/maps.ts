type Store<Key, Value> = { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown };

/** What a map has under a key. If that is nothing, `make` gives it its value first. */
export function ensured<Key, Value>(map: Store<Key, Value>, key: Key, make: () => Value): Value {
	let value = map.get(key);
	if (value === undefined) {
		map.set(key, (value = make()));
	}
	return value;
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
	ensured(lists, key, () => []).push(value);
}
