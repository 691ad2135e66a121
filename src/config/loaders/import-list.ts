/** Each item is `[id, css, media, map, supports, layer]`. This runs within the build, as the text of a module. */
function withFewCopies(
	createList: (...given: unknown[]) => unknown[][] & { i: (...given: unknown[]) => void },
) {
	return (...given: unknown[]) => {
		const list = createList(...given);
		const addImport = list.i;
		list.i = (...imported) => {
			addImport.apply(list, imported);
			const keys = list.map(([id, css, media, , supports, layer]) =>
				[id, media, supports, layer, layer === '', css].join('\0'),
			);
			const last = new Map(keys.map((key, index) => [key, index]));
			const seen = new Set<string>();
			const kept = list.filter((_, index) => {
				const key = keys[index] as string;
				return seen.has(key) ? last.get(key) === index : seen.add(key);
			});
			list.splice(0, list.length, ...kept);
		};
		return list;
	};
}

/**
 * For css-loader's list of the sheets that one imports. It takes in every copy, whose number can double with each
 * file. The first ranks layers and the last decides the cascade, so those between them go.
 */
export default function importListLoader(source: string): string {
	return `${source}\nmodule.exports = (${String(withFewCopies)})(module.exports);`;
}
