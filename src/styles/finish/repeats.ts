// A file that several others import is in the sheet several times. Of equal rules, only the last has any effect.
import postcss, { type AtRule, type ChildNode, type Root } from 'postcss';
import { append } from '../../input/maps.js';

const isDroppable =
	/^(media|supports|container|scope|starting-style|layer|font-face|(-\w+-)?keyframes|property|counter-style|page|position-try|view-transition)$/i;

const isLayer = (node: ChildNode): node is AtRule => node.type === 'atrule' && /^layer$/i.test(node.name);

/** Layers rank by their first mention, so that much of an earlier copy stays. */
function layersOf(node: ChildNode): ChildNode[] {
	if (!('nodes' in node) || !node.nodes) {
		return isLayer(node) ? [node.clone()] : [];
	}
	const nodes = node.nodes.flatMap(layersOf);
	if (nodes.length > 0) {
		return [node.clone({ nodes: [] }).append(nodes)];
	}
	const isNested = node.parent?.type !== 'root';
	return isLayer(node)
		? [
				isNested
					? node.clone({ nodes: [] })
					: postcss.atRule({ name: 'layer', params: node.params, source: node.source }),
			]
		: [];
}

/** Each copy of a layer without a name is another layer, and for `!important` the first wins. */
const needsEachCopy = (text: string) => /@layer\s*\{/i.test(text) && /!\s*important/i.test(text);

export function dropRepeats(root: Root): void {
	// By their first line, so that few rules need to be printed.
	const alike = new Map<string, ChildNode[]>();
	for (const node of root.nodes) {
		const head =
			node.type === 'rule'
				? node.selector
				: node.type === 'comment'
					? node.text.startsWith('!') && `/*${node.text}`
					: node.type === 'atrule' &&
						node.nodes &&
						isDroppable.test(node.name) &&
						`@${node.name} ${node.params}`;
		if (head) {
			append(alike, head, node);
		}
	}
	const replacements = new Map<ChildNode, ChildNode[]>();
	for (const group of [...alike.values()].filter(({ length }) => length > 1)) {
		const seen = new Set<string>();
		// Of a licence or a theme's header, it is the first copy that stays.
		for (const node of group[0]?.type === 'comment' ? group : group.reverse()) {
			const text = String(node);
			if (seen.has(text) && !needsEachCopy(text)) {
				replacements.set(node, /@layer/i.test(text) ? layersOf(node) : []);
			}
			seen.add(text);
		}
	}
	if (replacements.size > 0) {
		// At once, since each `remove` would search the whole sheet.
		const kept = root.nodes.flatMap((node) => replacements.get(node) ?? node);
		root.removeAll().append(kept);
	}
}
