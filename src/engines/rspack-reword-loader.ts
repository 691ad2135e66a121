// webpack understands a few expressions for which Rspack has no option. The rare script that holds one, in the project
// or in a package, is parsed and reworded. Every line stays where it was.
import type { AnyNode, CallExpression, Expression, Pattern } from 'acorn';
import type { LoaderContext } from 'webpack';
import { applyEdits, type Edit } from '../scripts/edits.js';

const signs = [
	/(?:=|\*\/)[\s(]*(?:process(?:\.env\b|\[["']env["']\])|import\.meta(?:\.env)?\b)(?![.[?])/,
	/SCRIPT_DEBUG[^;{}]*\}\s*=\s*globalThis\b/,
	/(?:[./]|["'`]\/\/[^"'`\s]+)["'`]\s*,\s*import\.meta\.url/,
	/import\.meta\.resolve\b/,
	/\b(?:define|require|require\.ensure)\s*\((?:[^()]*,)?\s*async\b/,
];
const holdersOfConstants = ['process.env', 'import.meta', 'import.meta.env', 'globalThis'];

const textOf = (node: AnyNode | null | undefined, code: string) =>
	node ? code.slice(node.start, node.end) : '';

/** The value of an expression that is made of strings alone. */
function stringOf(node: AnyNode | undefined): string | undefined {
	if (node?.type === 'BinaryExpression' && node.operator === '+') {
		const [left, right] = [stringOf(node.left), stringOf(node.right)];
		return left && right && left + right;
	}
	const isPlainTemplate = node?.type === 'TemplateLiteral' && node.expressions.length === 0;
	const value = isPlainTemplate ? node.quasis[0]?.value.cooked : node?.type === 'Literal' && node.value;
	return typeof value === 'string' ? value : undefined;
}

const isFolderOrHost = (request = '') => /^\.\.?$|\/$|^\/\//.test(request);

/** Rspack replaces a defined constant only where it is spelled out, so `{ A } = process.env` gets `process.env.A`. */
function constantEdits(pattern: Pattern, value: Expression | null | undefined, code: string): Edit[] {
	const holder = textOf(value, code).replace(/\[["']env["']\]$/, '.env');
	if (!value || pattern.type !== 'ObjectPattern' || !holdersOfConstants.includes(holder)) {
		return [];
	}
	const members = pattern.properties.flatMap((each) => {
		const { key, computed } = each.type === 'Property' ? each : {};
		const name = key?.type === 'Identifier' && !computed ? key.name : stringOf(key);
		return name && /^[a-z_$][\w$]*$/i.test(name) ? [`${name}: ${holder}.${name}`] : [];
	});
	const hasOnlyNames = members.length === pattern.properties.length;
	return hasOnlyNames ? [[value.start, value.end, `{ ${members.join(', ')} }`]] : [];
}

/** `new URL('./', import.meta.url)` and `//host/a.png` name no file to bundle, and are left to the browser. */
function pageUrlEdits([request, base]: AnyNode[], code: string): Edit[] {
	return base && isFolderOrHost(stringOf(request)) && textOf(base, code) === 'import.meta.url'
		? [[base.start, base.end, '__webpack_base_uri__']]
		: [];
}

/** `import.meta.resolve('./a.png')` is the URL of the built file. Rspack's `importMetaResolve` gives a module's id. */
function resolveEdits(call: CallExpression, code: string, isScriptModule: boolean): Edit[] {
	const { callee, end } = call;
	const [request] = call.arguments;
	if (!request || textOf(callee, code) !== 'import.meta.resolve') {
		return [];
	}
	if (call.arguments.length > 1 || !stringOf(request)) {
		// The browser's own function, which Rspack keeps as long as it is not called directly.
		return isScriptModule ? [[callee.start, callee.end, 'Object(import.meta.resolve)']] : [];
	}
	return [
		[callee.start, code.indexOf('(', callee.end), 'new URL'],
		[request.end, request.end, ', import.meta.url'],
		[end, end, '.href'],
	];
}

/** In a callback of AMD or `require.ensure`, Rspack takes `await` for the file's own. So it goes in a function within. */
function asyncCallbackEdits({ callee, arguments: values }: CallExpression, code: string): Edit[] {
	const callbacks = ['define', 'require', 'require.ensure'].includes(textOf(callee, code)) ? values : [];
	return callbacks.flatMap((each): Edit[] => {
		if (!('async' in each) || !each.async || each.generator) {
			return [];
		}
		const { start, body } = each;
		const isBlock = body.type === 'BlockStatement';
		return [
			[start, start + 'async'.length, ''],
			[body.start, body.start, isBlock ? '{ return (async () => ' : '(async () => ('],
			[body.end, body.end, isBlock ? ')(); }' : '))()'],
		];
	});
}

function reworded(code: string, isScriptModule: boolean): string {
	const { parseBuilt, simple } = require('../scripts/parse.js') as typeof import('../scripts/parse.js');
	const edits: Edit[] = [];
	let tree;
	try {
		tree = parseBuilt(code, { allowReturnOutsideFunction: true });
	} catch {
		// Rspack reports what is wrong with it.
		return code;
	}
	simple(tree, {
		VariableDeclarator: ({ id, init }) => edits.push(...constantEdits(id, init, code)),
		AssignmentExpression: ({ left, right }) => edits.push(...constantEdits(left, right, code)),
		CallExpression: (call) =>
			edits.push(...resolveEdits(call, code, isScriptModule), ...asyncCallbackEdits(call, code)),
		NewExpression({ callee, arguments: values }) {
			if (callee.type === 'Identifier' && callee.name === 'URL') {
				edits.push(...pageUrlEdits(values, code));
			}
		},
	});
	return applyEdits(code, edits);
}

const exportedFunction =
	/(?:\bexports|^this)(?:\.[\w$]+|\[[^\]\n]+\])\s*=[\s(]*(?:async\s+)?function\b|\bdefineProperty\(\s*(?:module\.)?exports\b[^;]{0,200}\bthis\b/m;

/**
 * Rspack drops `exports.a` if nothing imports it, although `exports.b = function () { return this.a; }` reads it. It
 * keeps every export of a file that uses `exports` as a whole.
 */
function withAllExports(code: Buffer): Buffer {
	return Buffer.concat([code, Buffer.from('\n;typeof exports == "object" && exports;')]);
}

export const raw = true;

export default function rewordLoader(this: LoaderContext<object>, bytes: Buffer, map?: string): void {
	const text = this._module?.type.startsWith('javascript/') ? bytes.toString('latin1') : '';
	const isScriptModule = Boolean(this._compiler?.options.output.module);
	const code = signs.some((sign) => sign.test(text))
		? Buffer.from(reworded(bytes.toString(), isScriptModule))
		: bytes;
	const mayReadItsExports = exportedFunction.test(text) && /\bthis\b/.test(text);
	this.callback(null, mayReadItsExports ? withAllExports(code) : code, map);
}
