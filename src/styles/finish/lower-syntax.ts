// A browser that cannot read nesting, a media range or `:is()` drops whole rules, so these are rewritten in any sheet.
import postcss, { type AcceptedPlugin, type Root } from 'postcss';
import { supportOf } from '../support.js';

/** Undefined for a selector that is not plain enough to count, or that a list could not hold in every browser. */
function specificityOf(selector: string): string | undefined {
	const plain = selector.replace(/\[[^\]]*\]/g, '.a');
	const count = (pattern: RegExp) => plain.match(pattern)?.length ?? 0;
	return /[()\\|&"']|:-|:(focus-|any-link)/.test(plain)
		? undefined
		: [/#/g, /[.:]/g, /(^|[\s>+~])[a-z]/gi].map(count).join();
}

/** Flattened nesting begins most selectors with `:is()`. It is written out where that keeps the specificity. */
function withoutLeadingIs(selector: string): string[] {
	const valueParser = require('postcss-value-parser') as typeof import('postcss-value-parser');
	const [call] = selector.startsWith(':is(') ? valueParser(selector.slice(1)).nodes : [];
	if (!call) {
		return [selector];
	}
	const rest = selector.slice(call.sourceEndIndex + 1);
	const list = postcss.list.comma(selector.slice(4, call.sourceEndIndex)).flatMap(withoutLeadingIs);
	const specificities = new Set(list.map(specificityOf));
	const isExact =
		// Within `:is()` a pseudo-element matches nothing, and nor does a selector that begins with a combinator.
		list.every((each) => !/::|:(before|after|first-l)|^[>+~]|^$/.test(each)) &&
		(list.length === 1 || (specificities.size === 1 && !specificities.has(undefined)));
	return isExact ? list.map((each) => each + rest) : [selector];
}

export function lowerSyntax(root: Root, source: string, browsers: string[]): void {
	const used = { nesting: false, ranges: false };
	root.walk((node) => {
		used.nesting ||= node.parent?.type === 'rule' && (node.type === 'rule' || node.type === 'atrule');
		used.ranges ||= node.type === 'atrule' && /^media$/i.test(node.name) && /[<>=]/.test(node.params);
	});
	const isLacking = (feature: string) =>
		supportOf(feature, browsers).some(({ flags }) => /^[^yu]/.test(flags));
	const plugins: AcceptedPlugin[] = [];
	if (used.ranges && isLacking('css-media-range-syntax')) {
		plugins.push(require('@csstools/postcss-media-minmax') as AcceptedPlugin);
	}
	if (used.nesting && isLacking('css-nesting')) {
		plugins.push(require('postcss-nesting') as AcceptedPlugin);
	}
	if (plugins.length > 0) {
		postcss(plugins).process(root, { from: undefined, map: false }).sync();
	}
	if ((plugins.length > 0 || source.includes(':is(')) && isLacking('css-matches-pseudo')) {
		root.walkRules(/:is\(/, (rule) => {
			if (rule.parent?.type !== 'rule') {
				rule.selectors = rule.selectors.flatMap(withoutLeadingIs);
			}
		});
	}
}
