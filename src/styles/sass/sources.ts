import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Importer, ImporterResult, Syntax } from 'sass-embedded';
import { readSource } from '../../input/read-source.js';
import { SassVariables, variableScheme } from './variables.js';
import type { StyleJob } from '../style-job.js';

function syntaxOf(file: string): Syntax {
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

/** Reads every file of one compile, so that partials too get the variables and may be saved in any encoding. */
export class SassSources {
	readonly #variables: SassVariables;
	/** The URLs that `@import` has asked for. Those files share their importer's scope. */
	readonly #imported = new Set<string>();
	readonly #texts: string[] = [];

	constructor(
		private readonly job: StyleJob,
		private readonly loadPaths: string[],
		private readonly findInPackages: Importer<'async'>['canonicalize'],
	) {
		this.#variables = new SassVariables(job.variables);
	}

	entry(): string {
		const { source, file } = this.job;
		this.#texts.push(source);
		return this.#variables.inject(source, { indented: syntaxOf(file) === 'indented', imported: false });
	}

	/** Those of the project, and those that the files read so far declare. */
	variableNames(): string[] {
		const declared = this.#texts.flatMap((text) =>
			[...text.matchAll(/\$([\w-]+)\s*:/g)].map(([, name = '']) => name),
		);
		return [...declared, ...this.#variables.names()];
	}

	/** Sass first asks with the path resolved against the importing file, then with the text as written. */
	#find(url: string, fromImport: boolean): URL | null {
		if (url.startsWith(variableScheme)) {
			return new URL(url);
		}
		const targets = url.startsWith('file:')
			? [fileURLToPath(url)]
			: [...this.loadPaths, this.job.projectDir].map((folder) =>
					path.resolve(folder, decodeURIComponent(url)),
				);
		for (const target of targets) {
			const file = findFile(target, fromImport, this.job);
			if (file) {
				return pathToFileURL(file);
			}
		}
		return null;
	}

	#load(url: URL): ImporterResult {
		if (url.protocol === variableScheme) {
			return { contents: this.#variables.module(url.href), syntax: 'scss' };
		}
		const { trace, projectDir } = this.job;
		const file = fileURLToPath(url);
		trace.files.add(file);
		const source = readSource(file, projectDir);
		this.#texts.push(source);
		const syntax = syntaxOf(file);
		const isOwnSass = syntax !== 'css' && !path.relative(projectDir, file).includes('node_modules');
		const how = { indented: syntax === 'indented', imported: this.#imported.has(url.href) };
		return {
			contents: isOwnSass ? this.#variables.inject(source, how) : source,
			syntax,
			sourceMapUrl: url,
		};
	}

	importer(): Importer<'async'> {
		return {
			canonicalize: async (url, context) => {
				const own = this.#find(url, context.fromImport);
				const found =
					own ?? (url.startsWith('file:') ? null : await this.findInPackages(url, context));
				if (found && context.fromImport) {
					this.#imported.add(found.href);
				}
				return found;
			},
			load: (url) => this.#load(url),
		};
	}
}
