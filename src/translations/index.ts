import fs from 'node:fs';
import path from 'node:path';
import type { Compilation } from 'webpack';
import { isWithin } from '../input/paths.js';
import type { Settings } from '../options/settings.js';
import type { BuiltScript, Compiled, Memo } from './compiler.js';
import { namesIn, poFilesAmong } from './po-files.js';

export type { Memo };

function watch(
	compilation: Compilation,
	{ languagesDir, projectDir, outputDir }: Settings,
	names: string[],
): void {
	const files = names.filter((name) => /\.(po|mo|l10n\.php|json)$/.test(name));
	compilation.fileDependencies.addAll(files.map((name) => path.join(languagesDir, name)));
	// A folder is watched with all that is in it.
	if (!isWithin(languagesDir, projectDir) && !isWithin(languagesDir, outputDir)) {
		const isThere = names.length > 0 || fs.existsSync(languagesDir);
		compilation[isThere ? 'contextDependencies' : 'missingDependencies'].add(languagesDir);
	}
}

/** The files that WordPress reads, from the project's .po files. Without one, nothing further is loaded. */
export function compileTranslations(
	compilation: Compilation,
	settings: Settings,
	scripts: () => BuiltScript[],
	memo: Memo,
): Compiled | undefined {
	const names = namesIn(settings.languagesDir);
	watch(compilation, settings, names);
	const poFiles = poFilesAmong(names, settings);
	if (poFiles.length === 0) {
		return undefined;
	}
	const { TranslationCompiler } = require('./compiler.js') as typeof import('./compiler.js');
	return new TranslationCompiler(settings, names, memo).compile(poFiles, scripts());
}
