import type { AtRule, Declaration, Root } from 'postcss';
import { UserError } from '../../input/problem.js';

const names = 'tailwind|apply|theme|utility|variant|custom-variant|source|plugin|config|reference|screen';
const directiveName = new RegExp(`^(${names})$`);
const mayHaveDirective = new RegExp(`@(${names})\\b|tailwindcss|theme\\(|screen\\(`);
const themeCall = /(?<![\w-])(?:--)?theme\(/;

function directiveOf(node: AtRule | Declaration): string | undefined {
	if (node.type === 'decl') {
		return themeCall.test(node.value.replace(/"[^"]*"|'[^']*'|url\([^)]*\)/g, ''))
			? 'theme()'
			: undefined;
	}
	const { name, params } = node;
	if (name === 'import') {
		return /^(url\()?["']?~?tailwindcss(["'/)]|$)/.test(params) ? `@import ${params}` : undefined;
	}
	if (name === 'media') {
		return /^screen\(/.test(params) || themeCall.test(params) ? `@media ${params}` : undefined;
	}
	// `@apply --name` calls a CSS mixin.
	return directiveName.test(name) && !(name === 'apply' && /^\(?--/.test(params)) ? `@${name}` : undefined;
}

/** Browsers pass over what Tailwind should have replaced, so the site would lose those styles without a word. */
export function rejectTailwindDirectives(
	root: Root,
	source: string,
	placeOf: (node: AtRule | Declaration) => string,
): void {
	if (!mayHaveDirective.test(source)) {
		return;
	}
	root.walk((node) => {
		const directive = (node.type === 'atrule' || node.type === 'decl') && directiveOf(node);
		if (directive) {
			throw new UserError({
				place: placeOf(node),
				cause: `${directive} is for Tailwind, which has not run on this style.`,
				fix: "Add Tailwind's plugin to postcss.config.js. A .css file reaches it only with onlyRunPostCSSOnPCSS: false, so set that or rename the file to .pcss.",
			});
		}
	});
}
