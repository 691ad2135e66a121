import { isJsonObject } from '../input/json.js';

/** The variables as text for a style. `{ color: { ink: 'black' } }` gives `color-ink`. */
export function styleVariables(values: Record<string, unknown>, prefix = ''): Record<string, string> {
	const entries = Object.entries(values).flatMap(([key, value]): [string, string][] => {
		if (isJsonObject(value)) {
			return Object.entries(styleVariables(value, `${prefix}${key}-`));
		}
		const parts: unknown[] = [value].flat();
		const isText = parts.every((part) => ['string', 'number', 'boolean'].includes(typeof part));
		return isText ? [[prefix + key, parts.join(', ')]] : [];
	});
	return Object.fromEntries(entries);
}
