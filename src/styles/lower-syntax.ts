// A browser that cannot read nesting or a media range drops whole rules, so these two are rewritten in any sheet.
import postcss, { type AcceptedPlugin, type Root } from 'postcss';
import { supportOf } from './support.js';

type PluginModule = { default: () => AcceptedPlugin };

export function lowerSyntax(root: Root, browsers: string[]): void {
	let hasNesting = false;
	let hasRanges = false;
	root.walk((node) => {
		hasNesting ||= node.parent?.type === 'rule' && (node.type === 'rule' || node.type === 'atrule');
		hasRanges ||= node.type === 'atrule' && /^media$/i.test(node.name) && /[<>=]/.test(node.params);
	});
	const isLacking = (feature: string) =>
		supportOf(feature, browsers).some(({ flags }) => /^[^yu]/.test(flags));
	const load = (module: Partial<PluginModule>) => ((module.default ?? module) as PluginModule['default'])();
	const plugins = [
		hasRanges &&
			isLacking('css-media-range-syntax') &&
			load(require('@csstools/postcss-media-minmax') as PluginModule),
		hasNesting && isLacking('css-nesting') && load(require('postcss-nesting') as PluginModule),
	].filter((plugin) => plugin !== false);
	if (plugins.length > 0) {
		postcss(plugins).process(root, { from: undefined, map: false }).sync();
	}
}
