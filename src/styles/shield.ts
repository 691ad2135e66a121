// Lightning CSS folds `translate`, `rotate` and `scale` into a `transform` beside them, which changes the result, and
// drops `filter` or `backdrop-filter` when a prefixed one follows. Under a name that it does not know, they stay.
// The stand-in has the same length, so that source maps hold.
const properties = ['translate', 'rotate', 'scale', '-webkit-filter', '-webkit-backdrop-filter'];

const standIn = (property: string) => `${property.slice(0, 2)}_${property.slice(3)}`;
const asProperty = (names: string[]) => new RegExp(`(?<![\\w.#-])(?:${names.join('|')})(?=\\s*:)`, 'g');

const realNames = asProperty(properties);
const standIns = asProperty(properties.map(standIn));

export function shield(css: string): string {
	return css.replace(realNames, standIn);
}

export function unshield(css: string): string {
	return css.replace(standIns, (name) => properties.find((each) => standIn(each) === name) ?? name);
}
