import type { Asset, AssetInfo, Compilation, Compiler, sources } from 'webpack';
import type { Project } from '../config/project.js';
import { ownPlugin } from '../engines/engine.js';
import { hashOf } from '../input/hash.js';
import { report } from '../report/problems.js';

export interface FinalAsset extends Asset {
	bytes: Buffer;
	hash: string;
}

/** Whether anything but this package may look at a build's assets. */
export function hasOtherReaders({ options }: Compiler, { engine, settings }: Project): boolean {
	const { plugins, optimization, stats } = options;
	return (
		engine.name === 'webpack' ||
		typeof settings.manifest === 'object' ||
		!/^errors-/.test(String((stats as { preset?: unknown }).preset)) ||
		[...plugins, ...(optimization.minimizer ?? [])].some((each) => each && !(ownPlugin in Object(each)))
	);
}

function contentOf(source: sources.Source) {
	const bytes = source.buffer();
	return { source, bytes, hash: hashOf(bytes) };
}

/**
 * A build's files from the moment that their bytes are final. Each look at an asset of Rspack, and each change to one,
 * copies it to or from Rust, which was most of a rebuild. So they are read once, and the compilation is told of
 * additions only where something else may look at it.
 */
export class FinalAssets {
	readonly #byName = new Map<string, FinalAsset>();
	readonly #earlier: Map<string, FinalAsset> | undefined;

	/** What the bundler has made under the `kept` names is never read. The `earlier` build's files stand for it. */
	constructor(
		private readonly compilation: Compilation,
		readonly hasOtherReaders: boolean,
		private readonly kept: Set<string>,
		earlier?: FinalAssets,
	) {
		this.#earlier = earlier && earlier.#byName;
		for (const name of kept) {
			const asset = this.#earlier?.get(name);
			void (asset && this.#byName.set(name, asset));
		}
		this.catchUp();
	}

	#keep({ name, source, info }: Asset): void {
		this.#byName.set(name, { name, info, ...contentOf(source) });
	}

	all(): FinalAsset[] {
		return [...this.#byName.values()];
	}

	get(name: string): FinalAsset | undefined {
		return this.#byName.get(name);
	}

	add(name: string, content: sources.Source | string, info: AssetInfo): void {
		const { compilation } = this;
		const { RawSource } = compilation.compiler.webpack.sources;
		const earlier = this.#earlier?.get(name);
		const isText = typeof content === 'string';
		const { source, bytes, hash } =
			earlier && content === (isText ? earlier.source.source() : earlier.source)
				? earlier
				: contentOf(isText ? new RawSource(content) : content);
		if (this.get(name)?.bytes.equals(bytes) === false) {
			return report(compilation, 'errors', {
				place: name,
				cause: 'Two different files would be written here.',
				fix: 'Rename the source of one.',
			});
		}
		if (this.hasOtherReaders) {
			compilation.emitAsset(name, source, info);
		}
		this.#byName.set(name, { name, info, source, bytes, hash });
	}

	addInfo(asset: FinalAsset, more: AssetInfo): void {
		asset.info = { ...asset.info, ...more };
		if (this.hasOtherReaders) {
			// Given an object, Rspack would forget the flags that it does not repeat.
			this.compilation.updateAsset(asset.name, asset.source, (info) => ({ ...info, ...more }));
		}
	}

	change(asset: FinalAsset, text: string): void {
		const source = new this.compilation.compiler.webpack.sources.RawSource(text);
		Object.assign(asset, contentOf(source));
		if (this.hasOtherReaders) {
			this.compilation.updateAsset(asset.name, source);
		}
	}

	/** Of a file that the bundler has made. */
	rename(asset: FinalAsset, name: string): void {
		this.compilation.renameAsset(asset.name, name);
		this.#byName.delete(asset.name);
		this.#byName.set(name, Object.assign(asset, { name }));
	}

	/** Takes in what other plugins have done to the compilation since. */
	catchUp(): this {
		const { compilation } = this;
		if (this.hasOtherReaders) {
			this.#byName.clear();
			compilation.getAssets().forEach((asset) => this.#keep(asset));
		} else {
			Object.keys(compilation.assets)
				.filter((name) => !this.#byName.has(name) && !this.kept.has(name))
				.forEach((name) => this.#keep(compilation.getAsset(name) as Asset));
		}
		return this;
	}
}
