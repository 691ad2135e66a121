import path from 'node:path';
import { scriptExtensions, sourceKind, styleExtensions } from '../../input/file-kinds.js';
import { joinOutput, relativePath, withoutExtension } from '../../input/paths.js';
import { UserError } from '../../input/problem.js';
import type { Entry } from '../../options/entries.js';
import { parsePathQuery } from '../../options/path-query.js';
import { type AssetField, assetFields } from './asset-fields.js';
import { assetRequest } from './handles.js';
import { type FoundBlock, keptInPlace, leadsIntoOutput } from './paths.js';
import { resolveLoading } from '../loading.js';
import { importedStyleParts, importedStyleStem } from '../names.js';
import type { Asset, Bundle } from '../plan.js';
import type { AssetRequest, Planner } from '../planner.js';

/** The names in create-block's templates. Projects often delete such a file and leave it in block.json. */
const templateStyle = /^(index|style|editor|view|style-index|style-view)\.css$/;

/** Turns the `file:` values of one entry's blocks into assets. A value may name the source or the output. */
export class BlockAssets {
	/** By source path without extension, which is how `index.css` finds the script that imports it. */
	readonly #scripts = new Map<string, Bundle>();
	readonly #withNamedStyle = new Set<Bundle>();
	readonly #withNamedSplit = new Set<Bundle>();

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
		const values = [found.block.metadata[name] || []].flat() as string[];
		if (values.length === 0) {
			return;
		}
		const resolved: (Asset | string | undefined)[] = [];
		const store = (index: number, value: Asset | string | undefined) => {
			resolved[index] = value;
			found.block.fields[name] = resolved.filter((each) => each !== undefined);
		};
		for (const [index, value] of values.entries()) {
			const result = this.planner.attempt(() => this.#resolveValue(found, name, field, value, index));
			store(index, typeof result === 'function' ? undefined : result);
			if (typeof result === 'function') {
				this.planner.defer(() => store(index, result()));
			}
		}
	}

	/** Gives a function for a value that can be resolved only when all entries are known. */
	#resolveValue(
		found: FoundBlock,
		name: string,
		field: AssetField,
		value: string,
		index: number,
	): Asset | string | (() => Asset | string | undefined) {
		const named = assetRequest(this.planner.settings, found, name, field, index);
		const { place } = named;
		if (!value.startsWith('file:')) {
			if (/^(\.{1,2}[/\\]|\s*file\s*:)/i.test(value)) {
				const fix = `Write "file:${value.replace(/^\s*file\s*:/i, '')}".`;
				this.planner.tolerate({ place, cause: `WordPress would take "${value}" for a handle.`, fix });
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
		if (keptInPlace(this.planner, found, file, place)) {
			if (field.type !== 'style') {
				const cause = `"${file}" lies outside the sources, so it is loaded as it is, without being built.`;
				this.planner.plan.warnings.push({
					place,
					cause,
					fix: "To have it built, move it into the entry's folder.",
				});
			}
			return `file:${file}`;
		}
		const defaults = name === 'viewScript' ? ({ strategy: 'defer' } as const) : {};
		const request = { ...named, loading: resolveLoading(field.type, loading, place, defaults) };
		if (leadsIntoOutput(this.planner, found, file)) {
			return () => this.#resolveOutput(found, file, field, request);
		}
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
			return () => this.#resolveOutput(found, file, field, request);
		}
		const stem = joinOutput(found.block.folder, withoutExtension(file));
		const bundle =
			this.#listedBundle(source, stem) ??
			this.planner.bundle({ type: field.type, source, stem, entry: this.entry, place });
		const key = path.resolve(found.folder, withoutExtension(file));
		if (field.type !== 'style' && !this.#scripts.has(key)) {
			this.#scripts.set(key, bundle);
		}
		return this.planner.asset(bundle, request);
	}

	/** An earlier entry with `sources` may build this very file, from this source and others. */
	#listedBundle(source: string, stem: string): Bundle | undefined {
		const { settings, plan } = this.planner;
		const listing = settings.entries.filter(({ sources }) => sources).map(({ place }) => place);
		const builds = ({ bundle, place }: Asset) =>
			listing.includes(place) &&
			bundle.name === stem &&
			[...bundle.extraSources, bundle.source].includes(source);
		return listing.length > 0 ? plan.assets.find(builds)?.bundle : undefined;
	}

	/** A value without a source may name what another entry builds. */
	#resolveOutput({ block, folder }: FoundBlock, file: string, { type }: AssetField, request: AssetRequest) {
		const { planner } = this;
		const { outputDir } = planner.settings;
		const output = relativePath(outputDir, path.join(outputDir, block.folder, file));
		for (const bundle of planner.plan.bundles) {
			const { script, style } = bundle.outputs;
			if (bundle.type === type && (script ?? style) === output) {
				return planner.asset(bundle, request);
			}
			const part =
				script &&
				type === 'style' &&
				importedStyleParts.find((each) => `${importedStyleStem(script, each)}.css` === output);
			if (part) {
				(part === 'style' ? this.#withNamedStyle : this.#withNamedSplit).add(bundle);
				return planner.importedStyle(bundle, part, request);
			}
		}
		const { problems } = planner.tree.missing(folder, file, request.place);
		if (templateStyle.test(file) && planner.settings.strictBlocks) {
			planner.plan.warnings.push(
				...problems.map((each) => ({ ...each, cause: `${each.cause} It is left out.` })),
			);
			return undefined;
		}
		planner.tolerate(...problems);
		// Another tool may write the file.
		return `file:./${withoutExtension(file)}${type === 'style' ? '.css' : '.js'}`;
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
		if (!split) {
			return undefined;
		}
		this.#withNamedSplit.add(split);
		return { bundle: split, output: 'splitStyle' as const };
	}

	#unnamedParts(bundle: Bundle) {
		return importedStyleParts.filter((part) =>
			part === 'style'
				? !this.#withNamedStyle.has(bundle)
				: this.entry.splitStyles && !this.#withNamedSplit.has(bundle),
		);
	}

	/** CSS that a script imports and block.json does not name loads where the script does. */
	#attachImportedStyles(found: FoundBlock): void {
		const { fields } = found.block;
		for (const [name, { styleField }] of Object.entries<AssetField>(assetFields)) {
			for (const script of fields[name] ?? []) {
				if (!styleField || typeof script === 'string') {
					continue;
				}
				for (const part of this.#unnamedParts(script.bundle)) {
					if (!this.planner.settings.conventions.importedStyles) {
						this.planner.nameImportedStyle(script.bundle, part);
						continue;
					}
					const styles = (fields[styleField] ??= []);
					const request = assetRequest(
						this.planner.settings,
						found,
						styleField,
						assetFields[styleField],
						styles.length,
					);
					styles.push(
						this.planner.importedStyle(script.bundle, part, { ...request, loading: {} }, true),
					);
				}
			}
		}
	}
}
