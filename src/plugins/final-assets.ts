import type { Asset, AssetInfo, Compilation, Compiler, sources } from 'webpack';
import type { Project } from '../config/project.js';
import { ownPlugin } from '../engines/engine.js';
import { hashOf } from '../input/hash.js';
import { report } from '../report/problems.js';
import { memoBetweenBuilds } from './common.js';

export interface FinalAsset extends Asset {
	bytes: Buffer;
	hash: string;
}

type Content = Pick<FinalAsset, 'bytes' | 'hash'>;
type Read = (name: string, source: sources.Source) => Content;

/**
 * A build's files from the moment that their bytes are final. Each look at an asset of Rspack, and each change to one,
 * copies it to or from Rust, which was most of a rebuild. So they are read once, and the compilation is told of
 * additions only where something else may look at it.
 */
export class FinalAssets {
	#byName = new Map<string, FinalAsset>();

	constructor(
		private readonly compilation: Compilation,
		private readonly read: Read,
		readonly hasOtherReaders: boolean,
	) {
		compilation.getAssets().forEach((asset) => this.#keep(asset));
	}

	#keep({ name, source, info }: Asset): void {
		const { bytes, hash } = this.read(name, source);
		this.#byName.set(name, { name, source, info, bytes, hash });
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
		const source = typeof content === 'string' ? new RawSource(content) : content;
		if (this.get(name)?.bytes.equals(source.buffer()) === false) {
			return report(compilation, 'errors', {
				place: name,
				cause: 'Two different files would be written here.',
				fix: 'Rename the source of one.',
			});
		}
		if (this.hasOtherReaders) {
			compilation.emitAsset(name, source, info);
		}
		this.#keep({ name, source, info });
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
		Object.assign(asset, { source }, this.read(`${asset.name} changed`, source));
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
				.filter((name) => !this.#byName.has(name))
				.forEach((name) => this.#keep(compilation.getAsset(name) as Asset));
		}
		return this;
	}
}

/** Gives the function that reads the assets of one of this compiler's builds. */
export function finalAssetsReader(compiler: Compiler, { engine, settings }: Project) {
	const memo = memoBetweenBuilds<Content>(compiler);
	const read: Read = (name, source) =>
		memo(name, source.source(), () => ({ bytes: source.buffer(), hash: hashOf(source.buffer()) }));
	return (compilation: Compilation): FinalAssets => {
		const { plugins, optimization, stats } = compiler.options;
		const hasOtherReaders =
			engine.name === 'webpack' ||
			typeof settings.manifest === 'object' ||
			!/^errors-/.test(String((stats as { preset?: unknown }).preset)) ||
			[...plugins, ...(optimization.minimizer ?? [])].some(
				(each) => each && !(ownPlugin in Object(each)),
			);
		return new FinalAssets(compilation, read, hasOtherReaders);
	};
}
