import path from 'node:path';
import { scriptExtensions, sourceKind, styleExtensions } from '../input/file-kinds.js';
import { joinOutput, withoutExtension } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import type { Entry } from '../options/entries.js';
import { parsePathQuery } from '../options/path-query.js';
import { type AssetField, assetFields } from './asset-fields.js';
import { resolveLoading } from './loading.js';
import type { Asset, Block, Bundle } from './plan.js';
import type { Planner } from './planner.js';

export interface FoundBlock {
	block: Block;
	/** The source folder. */
	folder: string;
	/** How messages name its block.json. */
	label: string;
}

/** Turns the `file:` values of one entry's blocks into assets. A value may name the source or the output. */
export class BlockAssets {
	/** By source path without extension, which is how `index.css` finds the script that imports it. */
	readonly #scripts = new Map<string, Bundle>();
	readonly #withNamedStyle = new Set<Bundle>();

	constructor(
		private readonly planner: Planner,
		private readonly entry: Entry,
	) {}

	/** Scripts go first, since a style may be the output of any block's script. */
	resolve(blocks: FoundBlock[]): void {
		for (const styles of [false, true]) {
			const fields = Object.entries(assetFields).filter(
				([, { type }]) => (type === 'style') === styles,
			);
			for (const found of blocks) {
				fields.forEach(([name, field]) => this.#resolveField(found, name, field));
			}
		}
		this.planner.defer(() => blocks.forEach((found) => this.#attachImportedStyles(found)));
	}

	#resolveField(found: FoundBlock, name: string, field: AssetField): void {
		const values = [found.block.metadata[name] ?? []].flat() as string[];
		const resolved = values.map((value, index) =>
			this.planner.attempt(() => this.#resolveValue(found, name, field, value, index)),
		);
		if (values.length > 0) {
			found.block.fields[name] = resolved.filter((value) => value !== undefined);
		}
	}

	#request({ block, label }: FoundBlock, name: string, { suffix }: AssetField, index = 0) {
		const end = index > 0 ? `${suffix}-${index + 1}` : suffix;
		const blockNames = [block.name.replace(/.*\//, ''), block.name.replace('/', '-')];
		return {
			handles: blockNames.map(
				(blockName) => `${this.planner.settings.prefix}_blocks_${blockName}-${end}`,
			),
			place: `${label}, "${name}"`,
			loads: `${block.name} ${name}`,
			textDomain: (block.metadata.textdomain as string | undefined) || this.planner.settings.textDomain,
		};
	}

	#resolveValue(
		found: FoundBlock,
		name: string,
		field: AssetField,
		value: string,
		index: number,
	): Asset | string {
		const named = this.#request(found, name, field, index);
		const { place } = named;
		if (!value.startsWith('file:')) {
			if (/^(\.{1,2}[/\\]|\s*file\s*:)/i.test(value)) {
				const fix = `Write "file:${value.replace(/^\s*file\s*:/i, '')}".`;
				throw new UserError({ place, cause: `WordPress would take "${value}" for a handle.`, fix });
			}
			return value;
		}
		const {
			path: written,
			loading,
			problems,
		} = parsePathQuery(value.slice('file:'.length).trim(), place);
		if (problems.length > 0) {
			throw new UserError(...problems);
		}
		// Core reads "file:/a.js" from the block's folder too.
		const file = written.replace(/^\//, '');
		const defaults = name === 'viewScript' ? ({ strategy: 'defer' } as const) : {};
		const request = { ...named, loading: resolveLoading(field.type, loading, place, defaults) };
		const source = this.#findSource(
			found.folder,
			file,
			field.type === 'style' ? 'style' : 'script',
			place,
		);
		const imported = field.type === 'style' && this.#importingScript(found.folder, file, source);
		if (imported) {
			return this.planner.importedStyle(imported.bundle, imported.output, request);
		}
		if (!source) {
			throw this.planner.tree.missing(found.folder, file, place);
		}
		const stem = joinOutput(found.block.folder, withoutExtension(file));
		const bundle = this.planner.bundle({ type: field.type, source, stem, entry: this.entry, place });
		const key = path.resolve(found.folder, withoutExtension(file));
		if (field.type !== 'style' && !this.#scripts.has(key)) {
			this.#scripts.set(key, bundle);
		}
		return this.planner.asset(bundle, request);
	}

	#findSource(folder: string, file: string, kind: 'script' | 'style', place: string): string | undefined {
		const { tree } = this.planner;
		const extensions = kind === 'script' ? scriptExtensions : styleExtensions;
		if (sourceKind(file) !== kind) {
			throw new UserError({
				place,
				cause: `"${file}" is not a ${kind}.`,
				fix: `Name a ${extensions.join(' ')} file.`,
			});
		}
		const exact = tree.find(folder, file, place);
		if (exact || !/\.(m?js|css)$/.test(file)) {
			return exact?.path;
		}
		const sources = extensions.flatMap(
			(each) => tree.find(folder, withoutExtension(file) + each, place) ?? [],
		);
		if (sources.length > 1) {
			const cause = `"${file}" could be built from ${sources.map((item) => item.name).join(' or ')}.`;
			throw new UserError({ place, cause, fix: 'Name the source file that you mean.' });
		}
		return sources[0]?.path;
	}

	/** As in wp-scripts, `index.css` is the CSS that `index.js` imports, and `style-index.css` its `style.*` part. */
	#importingScript(folder: string, file: string, source: string | undefined) {
		if (!file.endsWith('.css')) {
			return undefined;
		}
		const stem = path.resolve(folder, withoutExtension(file));
		const bundle = this.#scripts.get(stem);
		if (bundle) {
			if (source && !bundle.extraSources.includes(source)) {
				bundle.extraSources.push(source);
			}
			this.#withNamedStyle.add(bundle);
			return { bundle, output: 'style' as const };
		}
		const script = /^style-(.+)/.exec(path.basename(stem))?.[1];
		const split = !source && script && this.#scripts.get(path.join(path.dirname(stem), script));
		return split ? { bundle: split, output: 'splitStyle' as const } : undefined;
	}

	/** CSS that a script imports and block.json does not name loads where the script does. */
	#attachImportedStyles(found: FoundBlock): void {
		const { fields } = found.block;
		for (const [name, { styleField }] of Object.entries<AssetField>(assetFields)) {
			for (const script of fields[name] ?? []) {
				if (styleField && typeof script !== 'string' && !this.#withNamedStyle.has(script.bundle)) {
					const styles = (fields[styleField] ??= []);
					const request = this.#request(found, styleField, assetFields[styleField], styles.length);
					styles.push(
						this.planner.importedStyle(script.bundle, 'style', { ...request, loading: {} }, true),
					);
				}
			}
		}
	}
}
