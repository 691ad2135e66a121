import { rtlName } from '../discovery/names.js';
import type { Asset } from '../discovery/plan.js';
import { toUrlPath } from '../input/paths.js';
import { type Built, keyOf, type ScriptFacts } from './built.js';

type ModuleImport = { id: string; import: 'dynamic' };

/**
 * How runtime/class-assets.php is told of one handle. During a deploy, the runtime of one release reads the data of
 * another. So a member may be added, as an optional one, and none may go or change its type.
 */
export interface AssetData {
	handle: string;
	type: Asset['type'];
	file: string;
	/** Only if the path needs encoding. */
	url?: string;
	/** Null when the name has the hash. */
	version: string | null;
	dependencies: (string | ModuleImport)[];
	args?: Pick<Asset['loading'], 'strategy' | 'in_footer' | 'fetchpriority'>;
	inline?: 'before' | 'after';
	/** The version of the RTL twin. */
	rtl?: string;
	/** Core may print the style into the page. */
	inlinable?: true;
	textdomain?: string;
	/** A shared script has those of all that need it. */
	more_textdomains?: string[];
	/** The path without its hash, which translation files are named after. */
	key?: string;
	/** The keys of lazy chunks that translate, and the files of those that have a hash in the name. */
	chunks?: string[];
	chunk_files?: Record<string, string>;
	base_url?: true;
	/** A module that needs the classic script wp-i18n. */
	imports_i18n?: true;
	module_dependencies?: ModuleImport[];
	shared?: true;
	/** The shared files that load first. */
	needs?: AssetData[];
}

/** A build, with its shared files described once. */
export interface DescribedBuild extends Built {
	sharedAssets: Pick<Map<string, AssetData>, 'get'>;
}

const dynamicImport = (id: string): ModuleImport => ({ id, import: 'dynamic' });
const ifAny = <Item>(list: Item[] | undefined) => (list?.length ? list : undefined);

export function factsOf(asset: Asset, built: Built): ScriptFacts | undefined {
	return asset.type === 'style' ? undefined : built.scripts.get(asset.bundle.name);
}

/** The keys of the shared files that an entry's file needs. */
export function neededKeys(key: string, type: Asset['type'], { needs, shared, hotRuntime }: Built): string[] {
	const keys = needs.get(key)?.filter((each) => shared.get(each)?.type === type) ?? [];
	return type === 'script' && hotRuntime ? [...new Set([hotRuntime, ...keys])] : keys;
}

export function needsOf(key: string, type: Asset['type'], build: DescribedBuild): AssetData[] {
	return neededKeys(key, type, build).flatMap((each) => build.sharedAssets.get(each) ?? []);
}

/** All that the source imports or asks for. For a module, that may include the classic wp-i18n. */
export function namedDependencies(asset: Asset, built: Built): string[] {
	return [...new Set([...(factsOf(asset, built)?.dependencies ?? []), ...asset.dependencies])];
}

/** Where a built file is, and its versions. */
export function fileData(key: string, type: Asset['type'], built: Built) {
	const { file, version } = built.files.get(key) ?? {};
	if (file === undefined || version === undefined) {
		return undefined;
	}
	const url = /^[\w./-]*$/.test(file) ? file : toUrlPath(file);
	return {
		type,
		file,
		url: url === file ? undefined : url,
		version: built.fingerprint ? null : version,
		rtl: type === 'style' ? built.files.get(rtlName(key))?.version : undefined,
	};
}

function translationData(asset: Asset, built: Built, file: string): Partial<AssetData> {
	const chunks = ifAny(factsOf(asset, built)?.translatedChunks);
	const hashed = chunks
		?.map((key) => [key, built.files.get(key)?.file ?? key] as const)
		.filter(([key, chunk]) => key !== chunk);
	return {
		textdomain: asset.textDomain,
		key: file === keyOf(asset) ? undefined : keyOf(asset),
		chunks,
		chunk_files: hashed?.length ? Object.fromEntries(hashed) : undefined,
	};
}

function argsOf(asset: Asset, importsModules: boolean): AssetData['args'] {
	const { strategy, in_footer, fetchpriority } = asset.loading;
	const args = {
		strategy: asset.type === 'script' ? strategy : undefined,
		// The import map must be on the page before the script runs.
		in_footer: in_footer ?? ((importsModules && strategy !== 'defer') || undefined),
		fetchpriority,
	};
	return Object.values(args).some((value) => value !== undefined) ? args : undefined;
}

/** `withBlock` marks a style that loads with a block, as those do that core inlines. */
export function assetData(asset: Asset, build: DescribedBuild, withBlock: boolean): AssetData | undefined {
	const { type, handle, loading } = asset;
	const key = keyOf(asset);
	const located = fileData(key, type, build);
	if (!located) {
		return undefined;
	}
	const facts = factsOf(asset, build);
	const names = namedDependencies(asset, build);
	const modules = type === 'script' ? ifAny(facts?.moduleDependencies) : undefined;
	const data: AssetData = {
		handle,
		...located,
		dependencies: names,
		args: argsOf(asset, Boolean(modules)),
		inline: loading.inline ? (loading.position ?? 'after') : undefined,
		needs: ifAny(needsOf(key, type, build)),
	};
	if (type === 'style') {
		// While developing, a style stays a file, so that it has its source map and can be swapped in place.
		const isWhole = !build.files.get(key)?.fragile && !build.development;
		data.inlinable = (withBlock && !loading.inline && isWhole) || undefined;
		return data;
	}
	const importsI18n = names.includes('wp-i18n') || facts?.dynamicDependencies.includes('wp-i18n');
	// A module may also call the global wp.i18n, as core's documentation has it do.
	if (asset.textDomain && (importsI18n || (type === 'module' && facts?.translatedSources.length))) {
		Object.assign(data, translationData(asset, build, data.file));
	}
	if (type === 'script') {
		data.base_url = facts?.needsBaseUrl || undefined;
		data.module_dependencies = modules?.map(dynamicImport);
		return data;
	}
	const dynamic = facts?.dynamicDependencies.filter((id) => id !== 'wp-i18n' && !names.includes(id)) ?? [];
	data.dependencies = [...names.filter((id) => id !== 'wp-i18n'), ...dynamic.map(dynamicImport)];
	data.imports_i18n = importsI18n || undefined;
	return data;
}
