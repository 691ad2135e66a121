import { gzipSync } from 'node:zlib';
import type { Compilation } from 'webpack';
import type { Project } from '../config/project.js';
import type { Plan } from '../discovery/plan.js';
import { formatBytes } from '../input/limits.js';
import { relativePath } from '../input/paths.js';
import { type Built, fileOf } from '../php/built.js';
import { oncePerSource } from './common.js';

const gzipSize = oncePerSource((source) => gzipSync(source.buffer()).length);

export function describeDiscovery({ blocks, extensions, plain, copies }: Plan): string {
	const found = {
		Blocks: blocks.flatMap(({ items }) => items.map(({ name }) => name)),
		'Extended blocks': extensions.flatMap(({ items }) => items.map(({ block }) => block)),
		'Plain entries': plain.flatMap(({ assets }) => assets[0]?.handle ?? []),
		'Copied files': copies.map(({ output }) => output),
	};
	const lines = Object.entries(found).map(
		([kind, names]) => `${kind} (${names.length}): ${names.join(', ') || 'none'}`,
	);
	return lines.join('\n');
}

export function assetTable(compilation: Compilation, { plan, settings }: Project, built: Built): string {
	const rows = plan.assets.flatMap((asset) => {
		const source = compilation.getAsset(fileOf(asset, built)?.file ?? '')?.source;
		const origin =
			relativePath(settings.projectDir, asset.bundle.source) +
			(asset.type === asset.bundle.type ? '' : ' (CSS)');
		const loads = asset.loads + (asset.loading.inline ? ', inline' : '');
		return source
			? [[origin, asset.handle, loads, formatBytes(source.size()), formatBytes(gzipSize(source))]]
			: [];
	});
	const table = [['Source', 'Handle', 'Loads', 'Size', 'Gzip'], ...rows];
	const widths = [0, 1, 2, 3, 4].map((column) => Math.max(...table.map((row) => row[column]?.length ?? 0)));
	const pad = (cell: string, column: number) =>
		cell[column < 3 ? 'padEnd' : 'padStart'](widths[column] ?? 0);
	return table.map((row) => row.map(pad).join('  ')).join('\n');
}
