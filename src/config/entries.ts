import path from 'node:path';
import type { Compiler, EntryNormalized } from 'webpack';
import type { Bundle } from '../discovery/plan.js';
import { bundledPlauditLayer } from './externals/index.js';
import { hotEntryName } from './file-names.js';
import { hotSocketUrl } from './hot.js';
import type { Target } from './target.js';

type Description = Exclude<EntryNormalized, () => unknown>[string];

/** `#` would start a fragment, and `\0` is the bundlers' way to say that it does not. */
const request = (file: string) => file.replace(/[#?]/g, '\0$&');

function describe(target: Target, bundle: Bundle): Description {
	const { source, extraSources, outputs, externalize, globalizePlaudit, type } = bundle;
	const { engine, settings } = target.project;
	const script = outputs.script ?? `${outputs.style}.js`;
	const listsPlaudit = Object.keys(settings.externals).some((name) => name.startsWith('@plaudit/'));
	return {
		// The source goes last, because the exports of an entry are those of its last module.
		import: [...extraSources, source].map(request),
		filename: script === `${bundle.name}.js` ? '[name].js' : engine.literalFileName(script),
		library: externalize && { type: 'window', name: externalize },
		layer: listsPlaudit && !globalizePlaudit ? bundledPlauditLayer : undefined,
		dependOn: target.hot && type === 'script' ? [hotEntryName] : undefined,
	};
}

/** One compiler's part of the plan. A plan with errors builds nothing, so that those are reported at once. */
function entriesOf(compiler: Compiler, target: Target): [string, Description][] {
	const { plan, settings } = target.project;
	const own = plan.bundles.filter((bundle) => plan.errors.length === 0 && target.builds(bundle));
	const entries = own.map((bundle): [string, Description] => [bundle.name, describe(target, bundle)]);
	if (target.hot) {
		const client = request(path.join(__dirname, '../../runtime/hot-client.mjs'));
		entries.push([
			hotEntryName,
			{
				import: [`${client}?${hotSocketUrl(compiler, settings).href}`],
				filename: `${hotEntryName}.js`,
			},
		]);
	}
	return entries;
}

export const baseUrlMark = 'wp-autopack:base-url/';

/** The bundler's own search for the URL throws in an inlined script. A module is never inlined or concatenated. */
function takesUrlFromPhp({ options: { output } }: Compiler): boolean {
	return !output.module && output.publicPath === 'auto';
}

/** By a plugin, which asks anew for each build and leaves the config's own `entry` to the user. */
export function addEntries(compiler: Compiler, target: Target): void {
	const entries = () => {
		const publicPath = takesUrlFromPhp(compiler) ? baseUrlMark : undefined;
		// An entry that shares code runs within a function, where `var` would publish nothing.
		const { library } = compiler.options.output;
		const global = library?.type === 'var' ? { ...library, type: 'window' } : undefined;
		const described = entriesOf(compiler, target).map(
			([name, entry]) => [name, { ...entry, publicPath, library: entry.library ?? global }] as const,
		);
		return Promise.resolve(Object.fromEntries(described));
	};
	new compiler.webpack.DynamicEntryPlugin(compiler.context, entries).apply(compiler);
}
