import type { Compilation } from 'webpack';
import { relativePath, withoutExtension, withoutQuery } from '../../input/paths.js';
import { sizeReport } from '../../report/size-report.js';
import { modulesOf } from '../common.js';
import type { EntryChunks } from '../entry-chunks.js';
import type { FinalAssets } from '../final-assets.js';

/** A page beside each entry with `bundleAnalyzer`. */
export function emitSizeReports(
	compilation: Compilation,
	assets: FinalAssets,
	entries: EntryChunks[],
	projectDir: string,
): void {
	for (const { bundle, own, shared, lazy } of entries.filter((entry) => entry.bundle.analyze)) {
		const chunks = [...shared, own, ...lazy];
		const files = chunks
			.flatMap((chunk) => [...chunk.files])
			.map((file) => ({
				name: withoutQuery(file),
				content: assets.get(file)?.bytes ?? Buffer.alloc(0),
			}));
		const sources = chunks.flatMap((chunk) =>
			modulesOf(compilation, chunk).flatMap((module) => {
				const source = module.nameForCondition();
				const isStub =
					module.type.startsWith('javascript/') && /\.(p?css|s[ac]ss)$/.test(source ?? '');
				const facts = { bytes: Math.round(module.size()), isLazy: !chunk.canBeInitial() };
				return source && !isStub ? [{ name: relativePath(projectDir, source), ...facts }] : [];
			}),
		);
		const { script, style } = bundle.outputs;
		assets.add(
			`${script ? withoutExtension(script) : style}.report.html`,
			sizeReport(bundle.name, files, sources),
			{ manifestKey: false },
		);
	}
}
