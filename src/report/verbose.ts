import type { Plan } from '../discovery/plan.js';
import { relativePath } from '../input/paths.js';
import { type Built, fileOf } from '../php/built.js';

/** 120 columns, less the prefix that the bundler's logger adds. */
const width = 116;

/** Breaks between words, and within one only if it is longer than a line. */
function wrap(text: string, columns: number): string[] {
	const line = new RegExp(`\\S.{0,${columns - 1}}(?=\\s|$)|\\S{1,${columns}}`, 'g');
	return text.match(line) ?? [''];
}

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
	// The logger puts the package's name before the first line.
	return lines.map((line) => wrap(line, width - 16).join('\n  ')).join('\n');
}

/** Two lines for each asset, since a source, a handle and its places do not fit on one, and none may be cut short. */
export function assetTable(
	plan: Plan,
	built: Built,
	projectDir: string,
	sizesOf: (file: string) => string,
): string {
	const rows = plan.assets.flatMap((asset) => {
		const file = fileOf(asset, built)?.file;
		const origin =
			relativePath(projectDir, asset.bundle.source) +
			(asset.type === asset.bundle.type ? '' : ' (CSS)');
		const loads = asset.loads + (asset.loading.inline ? ', inline' : '');
		return file ? [[asset.handle, sizesOf(file), `${origin} → ${loads}`] as const] : [];
	});
	const column = Math.min(width - 30, Math.max(0, ...rows.map(([handle]) => handle.length)));
	return rows
		.flatMap(([handle, sizes, details]) => [
			`${handle.padEnd(column)}  ${sizes}`,
			...wrap(details, width - 4).map((line) => `    ${line}`),
		])
		.join('\n');
}
