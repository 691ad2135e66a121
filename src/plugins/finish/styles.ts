import type { AcceptedPlugin } from 'postcss';
import type { Chunk, Compilation, Compiler, sources } from 'webpack';
import { styleType } from '../../config/sharing/sheets.js';
import type { Target } from '../../config/target.js';
import { rtlName } from '../../discovery/names.js';
import { withoutQuery } from '../../input/paths.js';
import { messageOf, problemsOf } from '../../input/problem.js';
import { report } from '../../report/problems.js';
import { type FinishOptions, finishStyle } from '../../styles/finish/index.js';
import { markCount, splitSheet, withoutMarks } from '../../styles/split.js';
import { fileOfChunk, memoBetweenBuilds, replaceAsset, styleModuleCount } from '../common.js';
import { type EntryChunks, entryChunks } from '../entry-chunks.js';

interface Sheet {
	name: string;
	ltr: sources.Source;
	rtl?: sources.Source;
	warnings: string[];
}

/** The sheets that one chunk has become. */
export type ChunkSheets = { style?: string; splitStyle?: string; hasWarnings?: boolean };

function finishOptions(compiler: Compiler, { browsers, project }: Target): FinishOptions {
	const { toolConfigs, base, settings } = project;
	return {
		browsers,
		minify: Boolean(compiler.options.optimization.minimize),
		sourceMap: Boolean(compiler.options.devtool),
		rtl: settings.rtl,
		cssnano: toolConfigs.cssnano
			? (base.require('cssnano') as (options: object) => AcceptedPlugin)({
					configFile: toolConfigs.cssnano,
				})
			: undefined,
	};
}

/** By chunk: the name for its `style.*` part, where an entry asks for one. */
function splitNames(compilation: Compilation, { project }: Target): Map<Chunk, string | undefined> {
	const names = new Map<Chunk, string | undefined>();
	for (const { bundle, own, shared } of entryChunks(compilation, project)) {
		if (bundle.outputs.splitStyle) {
			names.set(own, bundle.outputs.splitStyle);
			// One that is also loaded lazily stays whole, under the name that the runtime knows.
			for (const chunk of shared.filter((each) => each.isOnlyInitial())) {
				names.set(chunk, fileOfChunk(chunk, '.css')?.replace(/[^/]*$/, 'style-$&'));
			}
		}
	}
	return names;
}

/** Cuts each chunk's CSS where an entry asks for it, prefixes and minifies it, and gives it an RTL twin. */
export class StyleFinisher {
	readonly #memo;
	#options?: FinishOptions;

	constructor(
		private readonly compiler: Compiler,
		private readonly target: Target,
	) {
		this.#memo = memoBetweenBuilds<Promise<Sheet[]>>(compiler);
	}

	async #finishSheet(name: string, text: string, inner: object | null): Promise<Sheet> {
		const { RawSource, SourceMapSource } = this.compiler.webpack.sources;
		this.#options ??= finishOptions(this.compiler, this.target);
		const { css, map, rtl, warnings } = await finishStyle(text, withoutQuery(name), this.#options);
		// Joined here, or the two maps would be joined again in every rebuild.
		const joined =
			inner &&
			map &&
			new SourceMapSource(css, withoutQuery(name), map, text, inner as never, true).map();
		const ltr = joined ? new SourceMapSource(css, withoutQuery(name), joined) : new RawSource(css);
		return { name, ltr, rtl: rtl === undefined ? undefined : new RawSource(rtl), warnings };
	}

	#sheetsOf(
		compilation: Compilation,
		chunk: Chunk,
		name: string,
		source: sources.Source,
		splitName?: string,
	): Promise<Sheet[]> {
		const text = source.source().toString();
		// webpack names a sheet in the script's source map otherwise if it has not mapped that sheet anew too.
		const ofScript = this.target.project.engine.name === 'webpack' && chunk.hash;
		// The sheet's hash covers its source map, which is costly to ask for.
		const input = [chunk.contentHash[styleType], ofScript, splitName, text].join();
		return this.#memo(name, input, async () => {
			const marks = splitName ? markCount(text) : 0;
			const [rest, split] = marks > 0 ? splitSheet(text) : [withoutMarks(text), ''];
			const hasRest = marks === 0 || rest.trim() !== '' || styleModuleCount(compilation, chunk) > marks;
			const inner = this.compiler.options.devtool ? source.map() : null;
			return Promise.all([
				...(hasRest ? [this.#finishSheet(name, rest, inner)] : []),
				...(splitName && marks > 0 ? [this.#finishSheet(splitName, split, inner)] : []),
			]);
		});
	}

	async #finishChunk(compilation: Compilation, chunk: Chunk, splitName?: string): Promise<ChunkSheets> {
		const asset = compilation.getAsset(fileOfChunk(chunk, '.css') ?? '');
		if (!asset) {
			return {};
		}
		try {
			const sheets = await this.#sheetsOf(compilation, chunk, asset.name, asset.source, splitName);
			const { contenthash, immutable } = asset.info;
			for (const { name, ltr, rtl, warnings } of sheets) {
				if (name === asset.name) {
					replaceAsset(compilation, name, ltr);
				} else {
					compilation.emitAsset(name, ltr, { manifestChunk: chunk.name ?? undefined });
				}
				if (rtl) {
					// The same hash in its info makes the bundler put the same final one in both names.
					compilation.emitAsset(
						rtlName(name),
						rtl,
						name === asset.name ? { contenthash, immutable } : {},
					);
				}
				const fix =
					'If it is a mistake, correct it: browsers pass over it. If it is CSS that is newer than the minifier, check that the built sheet has it.';
				report(
					compilation,
					'warnings',
					...warnings.map((cause) => ({ place: withoutQuery(name), cause, fix })),
				);
			}
			const [style, splitStyle] = [asset.name, splitName].map(
				(wanted) => sheets.find(({ name }) => name === wanted)?.name,
			);
			if (!style) {
				compilation.deleteAsset(asset.name);
			}
			return { style, splitStyle, hasWarnings: sheets.some(({ warnings }) => warnings.length > 0) };
		} catch (error) {
			const cause = `The CSS cannot be processed: ${messageOf(error)}`;
			const failure = { place: withoutQuery(asset.name), cause, fix: 'Correct it in the source.' };
			report(compilation, 'errors', ...problemsOf(error, failure));
			return {};
		}
	}

	async finish(compilation: Compilation, unchanged: EntryChunks[]): Promise<Map<Chunk, ChunkSheets>> {
		const names = splitNames(compilation, this.target);
		const passedOver = new Set(unchanged.map(({ own }) => own));
		const finished = [...compilation.chunks]
			.filter((chunk) => !passedOver.has(chunk))
			.map(
				async (chunk) =>
					[chunk, await this.#finishChunk(compilation, chunk, names.get(chunk))] as const,
			);
		return new Map(await Promise.all(finished));
	}
}
