import fs from 'node:fs';
import path from 'node:path';
import { withoutQuery } from '../../input/paths.js';
import { append } from '../../input/maps.js';
import type { Asset, Compilation, NormalModule } from '../bundler.js';
import { compareText, toPosix } from '../utils.js';

export interface Source {
	/** The name of the asset. */
	file: string;
	/** The file it was made from, relative to the bundler's context. */
	sourceFilename: string;
	rawRequest?: string;
}

function bytesOf(file: string): Buffer | undefined {
	try {
		return fs.readFileSync(file);
	} catch {
		// A folder, or a virtual module.
		return undefined;
	}
}

/** Rspack's copy plugin names a source relative to the folder that it copies, where webpack's starts at the context. */
function copiedSources(compilation: Compilation, copies: Asset[]): Source[] {
	const { context } = compilation.compiler;
	const byBaseName = new Map<string, string[]>();
	for (const file of copies.length > 0 ? compilation.fileDependencies : []) {
		append(byBaseName, path.basename(file), toPosix(path.relative(context, file)));
	}
	return copies.map((asset) => {
		const told = toPosix(asset.info.sourceFilename ?? '');
		const candidates = (byBaseName.get(path.posix.basename(told)) ?? [])
			.filter((file) => `/${file}`.endsWith(`/${told}`))
			.sort((left, right) => left.length - right.length || compareText(left, right));
		const isCopied = (file: string) => bytesOf(path.join(context, file))?.equals(asset.source.buffer());
		const found = candidates.length > 1 ? candidates.find(isCopied) : undefined;
		return { file: asset.name, sourceFilename: found ?? candidates[0] ?? told };
	});
}

/**
 * Finds the sources of the assets. An asset's own info names one at most, while files with equal content share one
 * asset. Watching the loaders run would miss the modules restored from the cache.
 */
function importedSources(compilation: Compilation, assets: Map<string, Asset>): Source[] {
	const { chunkGraph, compiler } = compilation;
	const told = (file: string) => toPosix(assets.get(file)?.info.sourceFilename ?? '');
	const absolute = (source: string) => path.resolve(compiler.context, withoutQuery(source));
	const relative = (resource: string) => toPosix(path.relative(compiler.context, resource));
	const fileBySource = new Map([...assets.keys()].map((file) => [told(file), file]));

	/** Which of `files` stands for a source, under that source's name or under a twin's. */
	const fileOf = (source: string, files: () => Iterable<string>) => {
		if (fileBySource.has(source)) {
			return fileBySource.get(source);
		}
		const extension = path.extname(absolute(source));
		const alike = [...files()].filter(
			(file) => told(file) && path.extname(absolute(told(file))) === extension,
		);
		const bytes = alike.length > 0 ? bytesOf(absolute(source)) : undefined;
		const twins = alike.filter((file) => bytes && bytesOf(absolute(told(file)))?.equals(bytes)).sort();
		return twins.find((file) => path.basename(told(file)) === path.basename(source)) ?? twins[0];
	};

	const sources: Source[] = [];
	const add = (file: string | undefined, sourceFilename: string, rawRequest?: string) =>
		file && sources.push({ file, sourceFilename, rawRequest });
	for (const chunk of compilation.chunks) {
		for (const module of chunkGraph.getChunkModulesIterableBySourceType(chunk, 'asset') ?? []) {
			const { resource, rawRequest, buildInfo } = module as Partial<NormalModule>;
			if (resource) {
				const source = relative(resource);
				const known = buildInfo?.filename as string | undefined;
				add(known ?? fileOf(source, () => chunk.auxiliaryFiles), source, rawRequest);
			}
		}
	}
	for (const module of compilation.modules) {
		const { buildInfo } = module;
		const files = Object.keys(buildInfo?.assets ?? {});
		const { resource, rawRequest } = files.length > 0 ? (module as Partial<NormalModule>) : {};
		if (!resource) {
			continue;
		}
		// A stylesheet emits the images that it names. webpack remembers the source of each, and Rspack what was read.
		const infos = buildInfo?.assetsInfo;
		for (const file of files) {
			const source = infos ? infos.get(file)?.sourceFilename : told(file);
			add(file, toPosix(source || relative(resource)), rawRequest);
		}
		const read = (infos ? [] : (buildInfo?.fileDependencies ?? [])) as Iterable<string>;
		for (const source of [...read].map(relative)) {
			if (!fileBySource.has(source)) {
				add(
					fileOf(source, () => files),
					source,
					rawRequest,
				);
			}
		}
	}
	return sources;
}

/** The source of every asset that was imported, copied or emitted by a loader, sorted. */
export function findSources(compilations: Compilation[], assets: Map<string, Asset>): Source[] {
	const told = [...assets.values()].filter(({ info }) => info.sourceFilename);
	const copies = told.filter(({ info }) => info.copied);
	return [
		...compilations.flatMap((compilation) => importedSources(compilation, assets)),
		...compilations.slice(0, 1).flatMap((host) => copiedSources(host, copies)),
		...told
			.filter(({ info }) => !info.copied)
			.map(({ name, info }) => ({ file: name, sourceFilename: toPosix(info.sourceFilename ?? '') })),
	].sort((left, right) => compareText(left.sourceFilename, right.sourceFilename));
}
