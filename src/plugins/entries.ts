import path from 'node:path';
import { promisify } from 'node:util';
import type { Compilation, Compiler, EntryObject } from 'webpack';
import type { CompilerKind } from '../config/base-config.js';
import { bundledPlauditLayer } from '../config/externals.js';
import { hotEntryName, literalFileName } from '../config/file-names.js';
import { hotSocket } from '../config/hot.js';
import type { Project } from '../config/project.js';
import type { Bundle } from '../discovery/plan.js';

/** `#` would start a fragment, and `\0` is webpack's way to say that it does not. */
const request = (file: string) => file.replace(/[#?]/g, '\0$&');

function describe(project: Project, bundle: Bundle): EntryObject[string] {
	const { source, extraSources, outputs, externalize, globalizePlaudit, type } = bundle;
	const listsPlaudit = Object.keys(project.settings.externals).some((name) => name.startsWith('@plaudit/'));
	return {
		// The source goes last, because the exports of an entry are those of its last module.
		import: [...extraSources, source].map(request),
		filename: literalFileName(outputs.script ?? `${outputs.style}.js`),
		library: externalize && { type: 'window', name: externalize },
		layer: listsPlaudit && !globalizePlaudit ? bundledPlauditLayer : undefined,
		dependOn: project.base.hot && type === 'script' ? [hotEntryName] : undefined,
	};
}

/** One compiler's part of the plan. A plan with errors builds nothing, so that those are reported at once. */
export function entriesOf(project: Project, kind: CompilerKind): EntryObject {
	const { bundles, errors } = project.plan;
	const own = bundles.filter(
		({ type }) => errors.length === 0 && (type === 'module') === (kind === 'module'),
	);
	const entries = Object.fromEntries(own.map((bundle) => [bundle.name, describe(project, bundle)]));
	if (project.base.hot && kind === 'script') {
		const { hostname, port, pathname } = hotSocket(project);
		const client = `${request(path.join(__dirname, '../../runtime/hot-client.mjs'))}?ws://${hostname}:${port}${pathname}`;
		entries[hotEntryName] = { import: [client], filename: `${hotEntryName}.js` };
	}
	return entries;
}

/** Added to the compilation, which leaves the config's own `entry` to the user. */
export async function addEntries(compilation: Compilation, entries: EntryObject): Promise<void> {
	const { compiler } = compilation;
	const { EntryOptionPlugin, EntryPlugin } = compiler.webpack;
	type Description = Parameters<typeof EntryOptionPlugin.entryDescriptionToOptions>[2];
	const add = promisify(compilation.addEntry.bind(compilation));
	const added = Object.entries(entries as Record<string, Description>).flatMap(([name, description]) => {
		const options = EntryOptionPlugin.entryDescriptionToOptions(compiler, name, description);
		return (description.import ?? []).map((file) =>
			add(compiler.context, EntryPlugin.createDependency(file, options), options),
		);
	});
	await Promise.all(added);
}

/** webpack learns what an entry is from a plugin that adds entries, even if that adds none. */
export function allowEntries(compiler: Compiler): void {
	new compiler.webpack.DynamicEntryPlugin(compiler.context, () => Promise.resolve({})).apply(compiler);
}
