import fs from 'node:fs';
import { escapesFolder, withoutExtension } from '../input/paths.js';
import { errorCode, messageOf, type Problem, UserError } from '../input/problem.js';
import { decodeText } from '../input/text.js';
import { type Entry, globalSegments } from '../options/entries.js';
import type { Settings } from '../options/settings.js';
import { parseDependenciesComment } from '../input/dependencies-comment.js';
import { claimOutput, NameTable } from './names.js';
import type { Asset, AssetType, Bundle, Plan } from './plan.js';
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

type AssetRequest = Pick<Asset, 'loading' | 'place' | 'loads' | 'textDomain'> & {
	/** In order of preference. */
	handles: string[];
};

/** The one path through naming that blocks, extensions and plain entries share. It fills in the plan. */
export class Planner {
	readonly tree: SourceTree;
	readonly plan: Plan;
	readonly #outputs = new NameTable();
	readonly #entryNames = new NameTable();
	readonly #handles = { script: new NameTable(), module: new NameTable(), style: new NameTable() };
	readonly #bundles = new Map<string, Bundle>();
	readonly #deferred: (() => void)[] = [];

	constructor(readonly settings: Settings) {
		this.tree = new SourceTree(settings.projectDir, settings.outputDir);
		const lists = { bundles: [], assets: [], copies: [], blocks: [], extensions: [], plain: [] };
		this.plan = {
			...lists,
			variables: { values: {}, files: [] },
			errors: [],
			warnings: [],
			inputs: this.tree.inputs,
		};
	}

	/** Runs one step. A mistake in it is noted and discovery goes on, so that all are reported at once. */
	attempt<Result>(step: () => Result): Result | undefined {
		try {
			return step();
		} catch (error) {
			this.plan.errors.push(...this.#problemsOf(error));
			return undefined;
		}
	}

	#problemsOf(error: unknown): Problem[] {
		if (error instanceof UserError) {
			return error.problems;
		}
		const { path: file } = error as NodeJS.ErrnoException;
		if (!file) {
			throw error;
		}
		const cause = `The file cannot be read (${errorCode(error) ?? messageOf(error)}).`;
		return [{ place: this.tree.label(file), cause, fix: 'Check that it exists and may be read.' }];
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

	copy(source: string, output: string, place: string, hashed = false): string {
		if (this.reserve(output, source, place)) {
			this.plan.copies.push({ source, output, hashed });
			this.tree.inputs.files.add(source);
		}
		return output;
	}

	/** Blocks that share a source share its bundle. */
	bundle({ type, source, stem, entry, place, extraSources = [] }: BundleRequest): Bundle {
		this.#checkOutput(stem, place);
		const externalize =
			type === 'script' && entry.externalize ? globalSegments(entry.externalize) : undefined;
		const globalizePlaudit =
			entry.assumeGlobalizedPlauditLibraries ?? this.settings.assumeGlobalizedPlauditLibraries;
		const browsers = entry.browsers === undefined ? undefined : [entry.browsers].flat();
		const key = JSON.stringify([
			type,
			source,
			stem,
			extraSources,
			externalize,
			browsers,
			globalizePlaudit,
		]);
		let bundle = this.#bundles.get(key);
		if (!bundle) {
			const output = claimOutput(this.#outputs, stem, type === 'style' ? '.css' : '.js', source);
			const name = this.#entryNames.claim([withoutExtension(output), output], source);
			const outputs = type === 'style' ? { style: output } : { script: output };
			bundle = {
				name,
				type,
				source,
				extraSources,
				outputs,
				externalize,
				browsers,
				globalizePlaudit,
				analyze: false,
			};
			this.#bundles.set(key, bundle);
			this.plan.bundles.push(bundle);
		}
		bundle.analyze ||= entry.bundleAnalyzer ?? false;
		return bundle;
	}

	#addAsset(
		request: AssetRequest,
		part: Pick<Asset, 'type' | 'bundle' | 'output' | 'dependencies' | 'optional'>,
	) {
		const { handles, ...rest } = request;
		const asset: Asset = {
			...rest,
			...part,
			handle: this.#handles[part.type].claim(handles, request.place),
		};
		const [wanted = ''] = handles;
		if (asset.handle !== wanted && !part.optional) {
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
		const label = this.tree.label(bundle.source);
		this.tree.inputs.files.add(bundle.source);
		const commented = parseDependenciesComment(decodeText(fs.readFileSync(bundle.source), label), label);
		const dependencies = [...new Set([...additional, ...commented])];
		const output = bundle.type === 'style' ? 'style' : 'script';
		return this.#addAsset(request, { type: bundle.type, bundle, output, dependencies });
	}

	/** The asset for CSS that a script imports. */
	importedStyle(
		bundle: Bundle,
		output: 'style' | 'splitStyle',
		request: AssetRequest,
		optional = false,
	): Asset {
		const stem = withoutExtension(bundle.outputs.script ?? '');
		const wanted = output === 'style' ? stem : stem.replace(/[^/]*$/, 'style-$&');
		bundle.outputs[output] ??= claimOutput(this.#outputs, wanted, '.css', bundle.source);
		return this.#addAsset(request, { type: 'style', bundle, output, dependencies: [], optional });
	}

	/** For names that nobody wrote down: they are given last, and so never take one that somebody did. */
	defer(step: () => void): void {
		this.#deferred.push(step);
	}

	finish(): Plan {
		this.#deferred.forEach((step) => this.attempt(step));
		return this.plan;
	}
}
