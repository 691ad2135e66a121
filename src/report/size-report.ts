import { gzipSync } from 'node:zlib';
import type { Compilation } from 'webpack';
import { formatBytes } from '../input/limits.js';
import { relativePath, withoutExtension, withoutQuery } from '../input/paths.js';
import { modulesOf } from '../plugins/common.js';
import type { EntryChunks } from '../plugins/entry-chunks.js';

type Row = [name: string, bytes: number, note: string];

const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function table(title: string, rows: Row[]): string {
	const largest = Math.max(1, ...rows.map(([, bytes]) => bytes));
	const lines = rows
		.toSorted(([nameA, a], [nameB, b]) => b - a || (nameA < nameB ? -1 : 1))
		.map(
			([name, bytes, note]) =>
				`<tr><th>${escapeHtml(name)}<td>${formatBytes(bytes)}<td><meter max="${largest}" value="${bytes}"></meter><td>${escapeHtml(note)}`,
		);
	return `<h2>${title}</h2>\n<table>\n${lines.join('\n')}\n</table>`;
}

/** A page beside each entry with `bundleAnalyzer`: its files, and what is in them. */
export function emitSizeReports(compilation: Compilation, entries: EntryChunks[], projectDir: string): void {
	for (const { bundle, own, shared } of entries.filter((entry) => entry.bundle.analyze)) {
		const { name } = bundle;
		const chunks = [...shared, own, ...own.getAllAsyncChunks()];
		const files = chunks
			.flatMap((chunk) => [...chunk.files])
			.map((file): Row => {
				const bytes = compilation.getAsset(file)?.source.buffer() ?? Buffer.alloc(0);
				return [withoutQuery(file), bytes.length, `${formatBytes(gzipSync(bytes).length)} with gzip`];
			});
		const sources = chunks.flatMap((chunk) =>
			modulesOf(compilation, chunk).flatMap((module): Row[] => {
				const source = module.nameForCondition();
				const isStub =
					module.type.startsWith('javascript/') && /\.(p?css|s[ac]ss)$/.test(source ?? '');
				return source && !isStub
					? [
							[
								relativePath(projectDir, source),
								Math.round(module.size()),
								chunk.canBeInitial() ? '' : 'lazy',
							],
						]
					: [];
			}),
		);
		const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>${escapeHtml(name)}</title>
<style>body{font:15px system-ui;margin:2rem}th,td{padding:.2rem 1.5rem .2rem 0;text-align:left;font-weight:400}meter{width:16rem}</style>
<h1>${escapeHtml(name)}</h1>
${table('Built files', files)}
${table('Sources, before minifying', sources)}
`;
		const file = `${bundle.outputs.script ? withoutExtension(bundle.outputs.script) : bundle.outputs.style}.report.html`;
		compilation.emitAsset(file, new compilation.compiler.webpack.sources.RawSource(html), {
			manifestKey: false,
		});
	}
}
