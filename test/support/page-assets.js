// Reads from a page's HTML what WordPress printed for each handle.

/** WordPress gives each tag that it prints an id, made of the handle and one of these endings. */
export const kindsByIdEnding = {
	'js-module': 'module',
	'js-before': 'script',
	'js-after': 'script',
	js: 'script',
	'inline-css': 'style',
	'rtl-css': 'style',
	css: 'style',
};
const idPattern = new RegExp(`^(.+?)-(${Object.keys(kindsByIdEnding).join('|')})$`);

const decode = (text) => text.replace(/&(#0?38|amp);/g, '&');

/** A theme without HTML5 support gets `defer="defer"`. */
const isFlag = (name, value) => value === undefined || value === name;

/** The script, style and link tags in order, each with its attributes, its `text` and whether it is `inHead`. */
export function tagsIn(html) {
	const headEnd = html.indexOf('</head>');
	const tags = html.matchAll(/<(script|style)\b([^>]*)>(.*?)<\/\1>|<(link)\b([^>]*)>/gs);
	return [...tags].map(({ 1: name, 2: list, 3: text, 4: link, 5: linkList, index }) => {
		const attributes = [...(list ?? linkList).matchAll(/([\w-]+)(?:=(["'])(.*?)\2)?/g)];
		return {
			...Object.fromEntries(
				attributes.map(([, key, , value]) => [key, isFlag(key, value) || decode(value)]),
			),
			name: name ?? link,
			text,
			inHead: index < headEnd,
		};
	});
}

export const tagWithId = (html, id) => tagsIn(html).find((tag) => tag.id === id);

export const importsIn = (html) => Object.keys(JSON.parse(tagWithId(html, 'wp-importmap').text).imports);

/** Each printed asset whose handle starts with `prefix`, as "handle kind", sorted. */
export function assetsIn(html, prefix = 'acme') {
	const assets = tagsIn(html).flatMap(({ id, rel }) => {
		const [, handle, ending] = idPattern.exec(id) ?? [];
		const isOwn = handle?.startsWith(prefix) && rel !== 'modulepreload';
		return isOwn ? [`${handle} ${kindsByIdEnding[ending]}`] : [];
	});
	return [...new Set(assets)].sort();
}

/** The tags that the block editor's page hands to its content frame, as HTML. */
export function editorFrameIn(html) {
	const [, json] = /"__unstableResolvedAssets":(\{(?:"(?:[^"\\]|\\.)*"|[:,])+\})/.exec(html);
	const { styles, scripts } = JSON.parse(json);
	return styles + scripts;
}
