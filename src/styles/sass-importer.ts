import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Importer, Syntax } from 'sass-embedded';
import { readSource } from '../discovery/read-source.js';
import { type SassVariables, variableScheme } from './sass-variables.js';
import type { StyleJob } from './style-job.js';

export function syntaxOf(file: string): Syntax {
	return file.endsWith('.sass') ? 'indented' : file.endsWith('.css') ? 'css' : 'scss';
}

/** The files that Sass tries for a path, in groups. Two matches within a group are ambiguous. */
function candidates(target: string, fromImport: boolean): string[][] {
	const withPartial = (file: string) => [file, path.join(path.dirname(file), `_${path.basename(file)}`)];
	if (/\.(s[ac]|c)ss$/.test(target)) {
		return [withPartial(target)];
	}
	return [target, path.join(target, 'index')]
		.flatMap((stem) => (fromImport ? [`${stem}.import`, stem] : [stem]))
		.flatMap((stem) => [
			[`${stem}.scss`, `${stem}.sass`].flatMap(withPartial),
			withPartial(`${stem}.css`),
		]);
}

function findFile(target: string, fromImport: boolean, { trace }: StyleJob): string | undefined {
	for (const group of candidates(target, fromImport)) {
		const found = group.filter((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
		group.forEach((file) => trace[found.includes(file) ? 'files' : 'missing'].add(file));
		if (found.length > 1) {
			throw new Error(
				`It could be ${found.map((file) => path.basename(file)).join(' or ')}. Rename one.`,
			);
		}
		if (found[0]) {
			return found[0];
		}
	}
	return undefined;
}

/** Finds `~package/file`, `package/file` and aliases, as sass-loader does. */
async function findInPackages(url: string, folder: string, job: StyleJob): Promise<string | undefined> {
	const resolve = job.createResolver();
	const request = decodeURIComponent(url).replace(/^(~|pkg:)/, '');
	for (const each of [request.replace(/(?<=\/)[^/]+$/, '_$&'), request]) {
		const found = await resolve(folder, each).catch(() => undefined);
		if (found) {
			return found;
		}
	}
	return undefined;
}

/** Every file goes through here, so that partials too get the variables and may be saved in any encoding. */
export function createImporter(job: StyleJob, variables: SassVariables): Importer<'async'> {
	const imported = new Set<string>();
	const searchPaths = [job.projectDir, ...(process.env.SASS_PATH?.split(path.delimiter) ?? [])];
	return {
		async canonicalize(url, { fromImport, containingUrl }) {
			if (url.startsWith(variableScheme)) {
				return new URL(url);
			}
			const find = (target: string) => findFile(target, fromImport, job);
			const inSearchPaths = () =>
				searchPaths.reduce<string | undefined>(
					(found, each) => found ?? find(path.resolve(each, decodeURIComponent(url))),
					undefined,
				);
			const folder = path.dirname(
				containingUrl?.protocol === 'file:' ? fileURLToPath(containingUrl) : job.file,
			);
			// Sass first asks with the path resolved against the importing file, then with the text as written.
			const file = url.startsWith('file:')
				? find(fileURLToPath(url))
				: (inSearchPaths() ?? (await findInPackages(url, folder, job)));
			if (file && fromImport) {
				imported.add(file);
			}
			return file ? pathToFileURL(file) : null;
		},
		load(url) {
			if (url.protocol === variableScheme) {
				return { contents: variables.module(url.href), syntax: 'scss' };
			}
			const file = fileURLToPath(url);
			job.trace.files.add(file);
			const source = readSource(file, job.projectDir);
			const syntax = syntaxOf(file);
			const isOwnSass =
				syntax !== 'css' && !path.relative(job.projectDir, file).includes('node_modules');
			const how = { indented: syntax === 'indented', imported: imported.has(file) };
			return {
				contents: isOwnSass ? variables.inject(source, how) : source,
				syntax,
				sourceMapUrl: url,
			};
		},
	};
}
