import fs from 'node:fs';
import path from 'node:path';
import { ensured } from '../input/maps.js';
import { checkBundlerPath } from '../input/bundler-path.js';
import { escapesFolder, normalizeWritten, withoutExtension } from '../input/paths.js';
import { type Problem, problemsOf, unreadableFile, UserError } from '../input/problem.js';
import { decodeText } from '../input/text.js';
import { type Entry, globalSegments } from '../options/entries.js';
import type { Settings } from '../options/settings.js';
import { parseDependenciesComment } from '../input/dependencies-comment.js';
import { claimOutput, importedStyleStem, NameTable, rtlName } from './names.js';
import type { Asset, AssetType, Bundle, Copy, Plan } from './plan.js';
import { SourceTree } from '../input/source-tree.js';

interface BundleRequest {
	type: AssetType;
	source: string;
	/** The wanted output path without its extension. */
	stem: string;
	entry: Entry;
	place: string;
	extraSources?: string[];
}

export type AssetRequest = Pick<Asset, 'loading' | 'place' | 'loads' | 'textDomain'> & {
	/** In order of preference. */
	handles: string[];
	/** Nobody counts on the first, so getting another needs no warning. */
	anyHandle?: boolean;
};

/** The one path through naming that blocks, extensions and plain entries share. It fills in the plan. */
export class Planner {
	readonly tree: SourceTree;
	readonly plan: Plan;
	/** Each block name of the project, with the block.json that has it. */
	readonly blockSources = new Map<string, string>();
	readonly #copies = new Map<string, Copy>();
	readonly #outputs = new NameTable();
	readonly #entryNames = new NameTable();
	readonly #handles = { script: new NameTable(), module: new NameTable(), style: new NameTable() };
	readonly #bundles = new Map<string, Bundle>();
	readonly #deferred: (() => void)[] = [];

	constructor(readonly settings: Settings) {
		this.tree = new SourceTree(settings.projectDir, settings.outputDir);
		const lists = {
			bundles: [],
			assets: [],
			copies: [],
			blocks: [],
			unregisteredBlocks: [],
			extensions: [],
			plain: [],
		};
		this.plan = {
			...lists,
			variables: { values: {}, files: [] },
			errors: [],
			warnings: [],
			inputs: this.tree.inputs,
		};
	}

	/** Runs one step. A mistake in it is noted and discovery goes on, so that all are reported at once. */
	attempt<Result>(step: () => Result, list: 'errors' | 'warnings' = 'errors'): Result | undefined {
		try {
			return step();
		} catch (error) {
			const { path: file } = error as NodeJS.ErrnoException;
			this.plan[list].push(
				...problemsOf(error, file ? unreadableFile(this.tree.label(file), error) : undefined),
			);
			return undefined;
		}
	}

	/** Notes mistakes in a block.json that wp-scripts passes over. */
	tolerate(...problems: Problem[]): undefined {
		if (this.settings.strictBlocks) {
			const hint = 'To build in spite of it, as wp-scripts does, set strictBlocks: false.';
			this.plan.errors.push(...problems.map((each) => ({ ...each, fix: `${each.fix} ${hint}` })));
		} else {
			this.plan.warnings.push(...problems);
		}
	}

	#checkOutput(output: string, place: string): void {
		if (escapesFolder(output)) {
			const cause = `The output path ${output} is outside the output folder.`;
			throw new UserError({
				place,
				cause,
				fix: "Move the file into the entry's folder, or import it from there.",
			});
		}
		if (/[?#]/.test(output)) {
			const cause = `The path ${output} holds "?" or "#", which end a path in a URL.`;
			throw new UserError({ place, cause, fix: 'Rename it.' });
		}
	}

	/** Takes an output whose name is fixed. Gives false if the same owner has it already. */
	reserve(output: string, owner: string, place: string): boolean {
		this.#checkOutput(output, place);
		const earlier = this.#outputs.ownerOf(output);
		if (earlier === undefined) {
			this.#outputs.claim([output], owner);
		} else if (earlier !== owner) {
			const [first, second] = [earlier, owner].map((each) =>
				fs.existsSync(each) ? this.tree.label(each) : each,
			);
			const cause = `Both ${first} and ${second} would be written to ${output}.`;
			throw new UserError({ place, cause, fix: 'Rename one, or give its entry another destination.' });
		}
		return earlier === undefined;
	}

	/** A file that is asked for both with and without a hash in its name gets none. */
	copy(source: string, output: string, place = this.tree.label(source), hashed = false): string {
		if (this.reserve(output, source, place)) {
			const copy = { source, output, hashed };
			this.#copies.set(output, copy);
			this.plan.copies.push(copy);
			this.tree.dependOn('files', source);
		}
		const copy = this.#copies.get(output);
		if (copy) {
			copy.hashed &&= hashed;
		}
		return output;
	}

	/** Blocks that share a source share its bundle. */
	bundle({ type, source, stem, entry, place, extraSources = [] }: BundleRequest): Bundle {
		this.#checkOutput(stem, place);
		[source, ...extraSources]
			.filter((file) => path.isAbsolute(file))
			.forEach((file) => checkBundlerPath(this.tree.realPath(file), this.tree.label(file)));
		const externalize =
			type === 'script' && entry.externalize ? globalSegments(entry.externalize) : undefined;
		const globalizePlaudit =
			entry.assumeGlobalizedPlauditLibraries ?? this.settings.assumeGlobalizedPlauditLibraries;
		const browsers = entry.browsers === undefined ? undefined : [entry.browsers].flat();
		const asked = { type, source, extraSources, externalize, browsers, globalizePlaudit };
		const bundle = ensured(this.#bundles, JSON.stringify([stem, asked]), () => {
			const output = claimOutput(this.#outputs, stem, type === 'style' ? '.css' : '.js', source);
			const name = this.#entryNames.claim([withoutExtension(output), output], source);
			const outputs = type === 'style' ? { style: output } : { script: output };
			const made = { ...asked, name, outputs, analyze: this.settings.analyzeAll };
			this.plan.bundles.push(made);
			return made;
		});
		bundle.analyze ||= entry.bundleAnalyzer ?? false;
		return bundle;
	}

	#addAsset(
		request: AssetRequest,
		part: Pick<Asset, 'type' | 'bundle' | 'output' | 'dependencies' | 'optional'>,
	) {
		const { handles, anyHandle, ...described } = request;
		const asset: Asset = {
			...described,
			...part,
			handle: this.#handles[part.type].claim(handles, request.place),
		};
		const [wanted = ''] = handles;
		if (asset.handle !== wanted && !part.optional && !anyHandle) {
			this.plan.warnings.push({
				place: request.place,
				cause: `The handle "${wanted}" belongs to ${this.handleOwner(part.type, wanted)}, so this one is "${asset.handle}".`,
				fix: 'Rename one of them. A plain entry can also set locations.handle.',
			});
		}
		this.plan.assets.push(asset);
		return asset;
	}

	handleOwner(type: AssetType, handle: string): string | undefined {
		return this.#handles[type].ownerOf(handle);
	}

	/** The asset for a bundle's own file. */
	asset(bundle: Bundle, request: AssetRequest, additional: string[] = []): Asset {
		const commented = this.tree.read(bundle.source, (file) => {
			const label = this.tree.label(file);
			return parseDependenciesComment(decodeText(fs.readFileSync(file), label), label);
		});
		const dependencies = [...new Set([...additional, ...commented])];
		const output = bundle.type === 'style' ? 'style' : 'script';
		return this.#addAsset(request, { type: bundle.type, bundle, output, dependencies });
	}

	/** Gives a script's CSS the paths that its entry asks for. */
	placeImportedStyles(bundle: Bundle, { styleDestination, splitStyles, place }: Entry): void {
		const split =
			styleDestination &&
			splitStyles === true &&
			`${importedStyleStem(withoutExtension(normalizeWritten(styleDestination)), 'splitStyle')}.css`;
		for (const [part, written] of [
			['style', styleDestination],
			['splitStyle', split || splitStyles],
		] as const) {
			if (typeof written === 'string') {
				const output = normalizeWritten(written);
				[output, rtlName(output)].forEach((name) => this.reserve(name, bundle.source, place));
				bundle.outputs[part] = output;
			}
		}
	}

	nameImportedStyle(bundle: Bundle, output: 'style' | 'splitStyle'): void {
		const wanted = importedStyleStem(bundle.outputs.script ?? '', output);
		bundle.outputs[output] ??= claimOutput(this.#outputs, wanted, '.css', bundle.source);
	}

	/** The asset for CSS that a script imports. */
	importedStyle(
		bundle: Bundle,
		output: 'style' | 'splitStyle',
		request: AssetRequest,
		optional = false,
	): Asset {
		this.nameImportedStyle(bundle, output);
		return this.#addAsset(request, { type: 'style', bundle, output, dependencies: [], optional });
	}

	/** For names that nobody wrote down: they are given last, and so never take one that somebody did. */
	defer(step: () => void): void {
		this.#deferred.push(step);
	}

	finish(): Plan {
		// A step may defer another.
		for (const step of this.#deferred) {
			this.attempt(step);
		}
		return this.plan;
	}
}
