// An entry loads its chunks and files from the URL that PHP prints. A runtime module could say so, but to offer one,
// Rspack calls into JavaScript for every entry in every rebuild, which was a third of it. So a mark holds the place.
import type { Compilation } from 'webpack';
import { baseUrlMark } from '../../config/entries.js';
import type { Project } from '../../config/project.js';
import { withoutQuery } from '../../input/paths.js';
import { report } from '../../report/problems.js';
import { fileOfChunk, replaceAsset } from '../common.js';
import { commonRuntimes, type EntryChunks } from '../entry-chunks.js';

/** Where PHP puts the URL of each project's output folder. */
export const baseUrlGlobal = 'wpAutopackUrls';

/**
 * The script's own URL is the fallback, for one that somebody else's PHP enqueues. PHP's is read on use, since a runtime
 * that entries share runs before it is printed. A script may still set `__webpack_public_path__`.
 */
function baseUrlCode({ compiler }: Compilation, uniqueName: string, file: string): string {
	const { require, publicPath } = compiler.webpack.RuntimeGlobals;
	return `(function () {
		var chosen, own = (self.document && document.currentScript && document.currentScript.src || "").split("?")[0].split("/").slice(0, -${withoutQuery(file).split('/').length}).join("/") + "/";
		Object.defineProperty(${require}, ${JSON.stringify(publicPath.split('.').at(-1))}, {
			configurable: true,
			get: function () { return chosen || (self.${baseUrlGlobal} || {})[${JSON.stringify(uniqueName)}] || own; },
			set: function (url) { chosen = url; }
		});
	})()`.replace(/\n\s*/g, ' ');
}

/** The bundler writes the mark only into a runtime that needs a URL. */
export function fillInBaseUrl(compilation: Compilation, project: Project, changed: EntryChunks[]): void {
	const literal = JSON.stringify(baseUrlMark);
	const runtimes = [...changed.map(({ own }) => own), ...commonRuntimes(compilation, project)];
	for (const chunk of runtimes) {
		const { name, source } = compilation.getAsset(fileOfChunk(chunk, '.js') ?? '') ?? {};
		const text = source?.source().toString() ?? '';
		if (!name || !source || !text.includes(baseUrlMark)) {
			continue;
		}
		const start = text.indexOf(literal);
		if (start < 0 || text.split(baseUrlMark).length > 2) {
			return report(compilation, 'errors', {
				place: name,
				cause: 'The bundler, or a plugin of the config, has set the public path in a way that wp-autopack does not know.',
				fix: 'Remove the plugin, or go back to the last release of the bundler that worked.',
			});
		}
		const filled = new compilation.compiler.webpack.sources.ReplaceSource(source);
		filled.replace(
			start,
			start + literal.length - 1,
			baseUrlCode(compilation, project.settings.uniqueName, name),
		);
		replaceAsset(compilation, name, filled);
	}
}
