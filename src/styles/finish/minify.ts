// esbuild takes out white space and comments, and escapes what is not ASCII. Its `minifySyntax` stays off: that moves
// `margin` past `margin-block-start`, rounds colours, and turns `calc(-1px)` into a value that may be invalid.
import { type Message, transform, type TransformOptions } from 'esbuild';
import postcss, { type AtRule, type ChildNode, type Declaration, type Root } from 'postcss';

export interface Minified {
	css: string;
	map?: string;
	warnings: string[];
}

const settings: TransformOptions = {
	loader: 'css',
	minifyWhitespace: true,
	charset: 'ascii',
	legalComments: 'inline',
	logLevel: 'silent',
};
const stringOrComment =
	/\\[^]|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|url\((?!\s*["'])(?:\\[^]|[^)\\])*\)|\/\*([^]*?)\*\//gi;

function describe({ text, location }: Message): string {
	const start = Math.max(0, (location?.column ?? 0) - 60);
	return `${text}, in: ${location?.lineText.slice(start, start + 120).trim()}`;
}

const timelineRange = '(cover|contain|scroll|(entry|exit)(-crossing)?)';
/** What esbuild says of valid CSS that it does not know, and passes on unchanged, with what that line then holds. */
const falseAlarms: [message: RegExp, line: RegExp][] = [
	[new RegExp(`^Expected percentage but found "(${timelineRange}|[\\w-]+\\()"`, 'i'), /./],
	[/^Expected "," but found /, new RegExp(`\\b${timelineRange}\\s+([\\d.+-]|calc)`, 'i')],
	[/^Expected identifier but found "\|"/, /\|\|/],
	[/^"@namespace" rules are not supported/, /./],
];

function isFalseAlarm({ text, location }: Message): boolean {
	return falseAlarms.some(([message, line]) => message.test(text) && line.test(location?.lineText ?? ''));
}

async function minifyText(css: string, options?: TransformOptions): Promise<Minified> {
	const { code, map, warnings } = await transform(css, { ...settings, ...options });
	return {
		css: code.trimEnd(),
		map: map || undefined,
		warnings: warnings.filter((each) => !isFalseAlarm(each)).map(describe),
	};
}

function isKept(comment: string): boolean {
	return /^!(?!\s*(rtl:|$))/.test(comment);
}

/** esbuild keeps `/*!` comments only between rules. */
function keepComments(node: ChildNode): void {
	let outermost = node;
	while (outermost.parent && outermost.parent.type !== 'root') {
		outermost = outermost.parent as ChildNode;
	}
	if (node.type === 'comment') {
		if (/^!\s*rtl:/.test(node.text)) {
			node.remove();
		} else if (outermost !== node && isKept(node.text)) {
			outermost.before(node);
		}
		return;
	}
	const ownText = String(node.type === 'decl' || !node.nodes ? node : node.clone({ nodes: [] }));
	for (const [, text = ''] of ownText.matchAll(stringOrComment)) {
		if (isKept(text)) {
			outermost.before(postcss.comment({ text, source: node.source, raws: { left: '', right: '' } }));
		}
	}
}

function shortenValue(node: Declaration): void {
	const written = node.raws.value?.value === node.value ? node.raws.value.raw : node.value;
	if (written.includes('/*')) {
		// esbuild would join the words on both sides of a comment.
		node.value = written.replace(stringOrComment, (token, comment?: string) =>
			comment === undefined ? token : ' ',
		);
		delete node.raws.value;
	}
	// A script may read a custom property as text.
	const isText = node.variable || node.prop === 'initial-value';
	if (!isText && node.value.includes('0.') && !/["'\\]|url\(/i.test(node.value)) {
		node.value = node.value.replace(/(?<=(?:^|[\s,(/])-?)0\.(?=\d)/g, '.');
	}
}

/** esbuild reads a declaration directly in `@scope` as a selector. This is what the standard takes it for. */
function wrapScopeDeclarations(node: Declaration): void {
	const { parent } = node;
	if (parent?.type === 'atrule' && /^scope$/i.test((parent as AtRule).name)) {
		node.replaceWith(
			postcss.rule({ selector: ':where(:scope)', source: node.source }).append(node.clone()),
		);
	}
}

/** Changes the tree, though not what it means, and has read it by the time that it returns. */
export function minify(root: Root, sourceMap: boolean): Promise<Minified> {
	const hasKeptComments = root.source?.input.css.includes('/*!');
	root.walk((node) => {
		if (hasKeptComments) {
			keepComments(node);
		}
		if (node.type === 'decl') {
			shortenValue(node);
			wrapScopeDeclarations(node);
		}
	});
	const hasImports = root.some((node) => node.type === 'atrule' && /^import$/i.test(node.name));
	// esbuild would put the imports above a theme's header.
	const body = hasImports ? root.clone() : root;
	let banner = '';
	while (hasImports && body.first?.type === 'comment') {
		banner += isKept(body.first.text) ? body.first.toString() : '';
		body.first.remove();
	}
	const { css } = body.toResult({ to: root.source?.input.file, map: sourceMap && { inline: true } });
	return minifyText(css, { banner, sourcemap: sourceMap && 'external' });
}
