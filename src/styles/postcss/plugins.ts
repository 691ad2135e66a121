// The steps that come before postcss-preset-env or a project's own plugins.
import path from 'node:path';
import type { AcceptedPlugin, AtRule, Declaration, Node, Plugin, Root } from 'postcss';
import simpleVars from 'postcss-simple-vars';
import valueParser from 'postcss-value-parser';
import { relativeRequest, toUrlPath } from '../../input/paths.js';
import { messageOf, suggest } from '../../input/problem.js';
import { assetUrl, pxAsRem } from '../functions.js';
import { pinDirectives, pinValueDirectives } from '../finish/rtl.js';
import type { StyleJob } from '../style-job.js';
import { styleVariables } from '../variables.js';

/** Makes the comments for RTL safe from the plugins that follow, which `names` lists. */
export function keepRtlDirectives(names: string[]): Plugin {
	const flattens = names.some((name) => /^postcss-nest(ing|ed)$/.test(name));
	// These read the comments where they were written, or drop those within a declaration.
	const needsThemInPlace = names.some((name) =>
		/rtl|@tailwindcss|cssnano|discard-comments|whitespace/i.test(name),
	);
	const keep = (root: Root) => {
		pinValueDirectives(root);
		if (flattens && !needsThemInPlace) {
			pinDirectives(root);
		}
	};
	return { postcssPlugin: 'wp-autopack-rtl', Once: keep };
}

/** Calls `change` for each function in a value, inner ones first. A text that it gives replaces the call. */
function replaceFunctions(
	value: string,
	change: (call: valueParser.FunctionNode) => string | undefined,
): string {
	const parsed = valueParser(value).walk((node) => {
		const text = node.type === 'function' ? change(node) : undefined;
		if (text !== undefined) {
			Object.assign(node, { type: 'word', value: text });
		}
	}, true);
	return valueParser.stringify(parsed.nodes);
}

/** An imported file's `url()` is relative to that file, and css-loader will see only the importing one. */
export function rebaseUrls(job: StyleJob): Plugin {
	const rebase = (declaration: Declaration) => {
		const origin = path.dirname(declaration.source?.input.file ?? job.file);
		if (origin === path.dirname(job.file)) {
			return;
		}
		const way = toUrlPath(relativeRequest(path.dirname(job.file), origin));
		declaration.value = replaceFunctions(declaration.value, ({ value: name, nodes }) => {
			const isUrl = name.toLowerCase() === 'url';
			const paths = isUrl
				? nodes.slice(0, 1)
				: /image-set$/i.test(name)
					? nodes.filter(({ type }) => type === 'string')
					: [];
			for (const node of paths.filter(({ value }) => !/^([a-z][\w+.-]*:|[/#~$@]|$)/i.test(value))) {
				node.value = `${way}/${node.value}`;
			}
			return undefined;
		});
	};
	return { postcssPlugin: 'wp-autopack-urls', Once: (root) => void root.walkDecls(rebase) };
}

/** With `strict` off, unknown names are left to the project's own plugins. */
export function substituteVariables(job: StyleJob, strict: boolean): AcceptedPlugin {
	// The plugin would make one backslash of two.
	const variables = Object.fromEntries(
		Object.entries(styleVariables(job.variables)).map(([name, text]) => [
			name,
			text.replaceAll('\\\\', '$&$&'),
		]),
	);
	const unknown = (node: Node, name: string) => {
		const text =
			node.type === 'decl'
				? (node as Declaration).value
				: node.type === 'atrule'
					? (node as AtRule).params
					: '';
		const outsideStrings = text.replace(/"[^"]*"|'[^']*'|url\([^)]*\)/g, '');
		if (strict && outsideStrings.includes(`$${name}`)) {
			const known = Object.keys(variables);
			throw node.error(
				`Unknown variable $${name}. ${known.length > 0 ? suggest(name, known) : 'Define it in variables.js.'}`,
			);
		}
	};
	return simpleVars({ variables, unknown }) as AcceptedPlugin;
}

export function callFunctions(job: StyleJob): Plugin {
	const evaluate = (node: Node, value: string) =>
		!/pxAsRem\(|asset-url\(/.test(value)
			? value
			: replaceFunctions(value, ({ value: name, nodes }) => {
					const argument =
						nodes.length === 1 ? (nodes[0]?.value ?? '') : valueParser.stringify(nodes);
					try {
						if (/^-?pxAsRem$/.test(name)) {
							return `${pxAsRem(argument, job) * (name.startsWith('-') ? -1 : 1)}rem`;
						}
						return name === 'asset-url' ? assetUrl(argument, job) : undefined;
					} catch (error) {
						throw node.error(messageOf(error));
					}
				});
	const run = (root: Root) => {
		root.walkDecls((node) => void (node.value = evaluate(node, node.value)));
		root.walkAtRules((node) => void (node.params = evaluate(node, node.params)));
	};
	// On exit, when the variables in the arguments have their values.
	return { postcssPlugin: 'wp-autopack-functions', OnceExit: run };
}
