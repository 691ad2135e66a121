// The imports that are left name other servers. A browser reads them only at the top of a sheet.
import postcss, { type AtRule, type ChildNode, type Node, type Root } from 'postcss';
import { UserError } from '../../input/problem.js';

interface Import {
	url: string;
	/** Empty for a layer without a name. */
	layer?: string;
	supports: string[];
	media: string[];
}

function isAtRule(node: Node | undefined, name: RegExp): node is AtRule {
	return node?.type === 'atrule' && name.test((node as AtRule).name);
}

function readImport(params: string): Import {
	const valueParser = require('postcss-value-parser') as typeof import('postcss-value-parser');
	const [url, ...rest] = valueParser(params).nodes;
	const found: Import = { url: url ? valueParser.stringify(url) : '', supports: [], media: [] };
	let media = '';
	for (const node of rest) {
		const name = node.type === 'word' || node.type === 'function' ? node.value.toLowerCase() : '';
		const inner = node.type === 'function' ? valueParser.stringify(node.nodes) : '';
		if (name === 'layer') {
			found.layer = inner;
		} else if (name === 'supports') {
			found.supports = [inner];
		} else {
			media += valueParser.stringify(node);
		}
	}
	return { ...found, media: media.trim() ? postcss.list.comma(media) : [] };
}

/** One query that holds where both do. Nothing if they name different media types, which never hold together. */
function bothQueries(outer: string, inner: string, refuse: () => never): string[] {
	if (outer === inner) {
		return [outer];
	}
	const types = new Set<string>();
	const conditions = [outer, inner].flatMap((query) => {
		if (/^not\s+[a-z]/i.test(query)) {
			refuse();
		}
		const [, type = 'all', condition = ''] =
			/^(?:(?:only\s+)?(?!not\b)([a-z]+)(?:\s+and\b)?)?\s*([^]*)$/i.exec(query) ?? [];
		types.add(type.toLowerCase());
		return condition === '' ? [] : /\b(not|or)\b/i.test(condition) ? `(${condition})` : condition;
	});
	types.delete('all');
	return types.size > 1 ? [] : [[...types, ...conditions].join(' and ') || 'all'];
}

/** The import with the conditions of the rules around it. */
function withWrappers(rule: AtRule, wrappers: AtRule[], sheet: string): Import {
	const found = readImport(rule.params);
	const refuse = () => {
		throw new UserError({
			place: sheet,
			cause: `@import ${rule.params} is in a file that is imported with a media query, and the two queries cannot be joined.`,
			fix: 'Move this @import to the top of the entry, with the query that it needs.',
		});
	};
	for (const { name, params } of wrappers) {
		if (/layer/i.test(name)) {
			found.layer = found.layer && params ? `${params}.${found.layer}` : params;
		} else if (/supports/i.test(name)) {
			found.supports.unshift(params);
		} else {
			const outer = postcss.list.comma(params);
			const inner = found.media;
			const joined = outer.flatMap((a) => inner.flatMap((b) => bothQueries(a, b, refuse)));
			found.media = inner.length === 0 ? outer : joined.length > 0 ? joined : ['not all'];
		}
	}
	return found;
}

function importText({ url, layer, supports, media }: Import): string {
	const condition = supports.length > 1 ? supports.map((each) => `(${each})`).join(' and ') : supports[0];
	const layerText = layer === '' ? 'layer' : layer && `layer(${layer})`;
	return [url, layerText, condition && `supports(${condition})`, media.join(', ')]
		.filter(Boolean)
		.join(' ');
}

/** Layers rank in the order in which a sheet first names them, which moving an import must not change. */
function layersBefore(rule: ChildNode, root: Root): string[] {
	const names = new Set<string>();
	root.walkAtRules((node) => {
		if (node !== rule && isAtRule(node, /^layer$/i) && node.params) {
			const path = [node, ...ancestorsOf(node)];
			if (path.every((each) => isAtRule(each, /^layer$/i) && each.params)) {
				const outer = path.slice(1).map((each) => (each as AtRule).params);
				postcss.list
					.comma(node.params)
					.forEach((name) => names.add([...outer.toReversed(), name].join('.')));
			}
		} else if (node !== rule && isAtRule(node, /^import$/i) && node.parent === root) {
			names.add(readImport(node.params).layer ?? '');
		}
		return node === rule ? false : undefined;
	});
	return [...names].filter(Boolean);
}

/** From the nearest outwards, without the root. */
function ancestorsOf({ parent }: Node): Node[] {
	return parent && parent.type !== 'root' ? [parent, ...ancestorsOf(parent)] : [];
}

export function hoistImports(root: Root, sheet: string): void {
	const start = root.nodes.find(
		(node) => node.type !== 'comment' && !(isAtRule(node, /^layer$/i) && !node.nodes),
	);
	const imports = new Map<string, AtRule>();
	const found: AtRule[] = [];
	let layers: string[] = [];
	root.walkAtRules(/^import$/i, (rule) => {
		const wrappers = ancestorsOf(rule);
		if (!wrappers.every((each) => isAtRule(each, /^(media|supports|layer)$/i))) {
			return;
		}
		const whole = withWrappers(rule, wrappers, sheet);
		const params = wrappers.length > 0 ? importText(whole) : rule.params;
		const key = importText({ ...whole, url: whole.url.replace(/^url\(\s*|\s*\)$|["']/gi, '') });
		// Of two equal imports, the later decides the cascade.
		imports.delete(key);
		imports.set(key, rule.clone({ params, raws: { ...rule.raws, before: '\n' } }));
		layers = whole.layer ? layersBefore(rule, root) : layers;
		found.push(rule);
	});
	const statement = layers.length > 0 ? [postcss.atRule({ name: 'layer', params: layers.join(', ') })] : [];
	const isInPlace =
		found.length === imports.size &&
		found.every((rule, index) => rule === (index ? found[index - 1]?.next() : start));
	if (!isInPlace) {
		start?.before([...statement, ...imports.values()]);
		found.forEach((rule) => rule.remove());
	}
}
