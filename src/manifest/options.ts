import { getHashes } from 'node:crypto';
import path from 'node:path';
import type { Asset, ChunkGraph, Stats } from 'webpack';
import { z } from 'zod';
import type { ManifestPlugin } from './plugin.js';
import type { KeyValuePair, ManifestData, ManifestFile } from './types.js';
import { isObject, PLUGIN_NAME } from './utils.js';

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a callback may end without `return`
export type Customized = KeyValuePair | false | undefined | void;
type Customize = (
	entry: Customized,
	original: KeyValuePair,
	manifest: ManifestPlugin,
	asset?: Asset,
) => Customized;
type Generate = (
	seed: ManifestData,
	files: ManifestFile[],
	entrypoints: Record<string, string[]>,
	chunkGraph: ChunkGraph,
) => object;
type Replacer = (key: string, value: ManifestData[string]) => unknown;

const callback = <T>() => z.custom<T>((value) => typeof value === 'function', 'expected a function');
// Not z.record(), which copies: plugins that are given the same object share it.
const data = () =>
	z.custom<ManifestData>(isObject, 'expected an object').default(() => Object.create(null) as ManifestData);
const either = <const T extends readonly z.ZodType[]>(choices: T, expected: string) =>
	z.union(choices, `expected ${expected}`);
const off = z.boolean().default(false);
const regExp = z.instanceof(RegExp);
const algorithm = z.string().refine((name) => getHashes().includes(name), 'expected a name such as sha384');

const group = z.strictObject({
	by: z.enum(['entry', 'chunk']).default('entry'),
	auxiliary: off,
	preloaded: off,
	chunkless: off,
	inline: z.array(z.string()).default([]),
	otherAssets: either([z.boolean(), regExp], 'a boolean or a RegExp').default(false),
});

const schema = z.strictObject({
	enabled: z.boolean().default(true),
	extra: data(),
	apply: callback<(manifest: ManifestPlugin) => void>().nullish(),
	done: callback<(manifest: ManifestPlugin, stats: Stats) => unknown>().nullish(),

	// Collect
	stage: z.union([z.number(), z.literal(Infinity)]).optional(),
	contextRelativeKeys: off,
	fileExtRegex: either([regExp, z.literal(false), z.null()], 'a RegExp or false').default(
		/(?:\.\w{2,4}(?=\.(?:map|gz|br)$))?\.\w+$/i,
	),
	integrity: off,
	integrityHashes: z.array(algorithm).default(['sha256', 'sha384', 'sha512']),
	integrityPropertyName: z.string().min(1).default('integrity'),

	// Shape
	assets: data(),
	removeKeyHash: either([z.boolean(), regExp], 'a boolean or a RegExp').default(false),
	shortKeys: either([z.boolean(), z.array(z.string())], 'a boolean or a list of folders').default(false),
	keyPrefix: z.string().default(''),
	webRoot: z.string().optional(),
	publicPath: either(
		[z.string(), z.boolean(), callback<(file: string, manifest: ManifestPlugin) => string>()],
		'a string, a boolean or a function',
	).nullish(),
	fileTypes: z.array(z.string()).optional(),
	filter: callback<(file: ManifestFile, index: number, files: ManifestFile[]) => unknown>().nullish(),
	map: callback<(file: ManifestFile, index: number, files: ManifestFile[]) => ManifestFile>().nullish(),
	sort: callback<(left: ManifestFile, right: ManifestFile) => number>().nullish(),
	customize: callback<Customize>().nullish(),
	group: group.optional(),
	generate: callback<Generate>().nullish(),
	entrypoints: off,
	entrypointsKey: either([z.string(), z.literal(false)], 'a string or false').default('entrypoints'),
	entrypointsUseAssets: off,
	sortManifest: either(
		[z.boolean(), callback<(this: ManifestPlugin, left: string, right: string) => number>()],
		'a boolean or a function',
	).default(true),
	transform: callback<(assets: ManifestData, manifest: ManifestPlugin) => ManifestData>().nullish(),

	// Write
	output: z
		.string()
		.min(1)
		.default('assets-manifest.json')
		.transform((file) => path.normalize(file)),
	merge: either([z.boolean(), z.literal('customize')], "a boolean or 'customize'").default(false),
	writeToDisk: either([z.boolean(), z.literal('auto')], "a boolean or 'auto'").default('auto'),
	replacer: either(
		[callback<Replacer>(), z.array(z.union([z.string(), z.number()]))],
		'a function or a list',
	)
		.nullable()
		.default(null),
	space: either([z.int().min(0), z.string().min(1)], 'a count of spaces or a string').default(2),
	serialize: callback<(manifest: ManifestData) => string>().nullish(),
	parse: callback<(text: string) => unknown>().nullish(),
});

export type ManifestOptions = z.input<typeof schema>;
export type ResolvedManifestOptions = z.output<typeof schema>;

const consistent = schema.refine((options) => !(options.group && options.generate), {
	path: ['generate'],
	error: 'cannot be combined with `group`: each decides the shape of the whole manifest',
});

export function resolveOptions(options: unknown): ResolvedManifestOptions {
	const result = consistent.safeParse(options);
	if (result.success) {
		return result.data;
	}
	const problems = result.error.issues.flatMap((issue) =>
		issue.code === 'unrecognized_keys'
			? issue.keys.map((key) => `${[...issue.path, key].join('.')}: there is no such option`)
			: `${issue.path.join('.') || 'options'}: ${issue.message.replace('Invalid input: ', '')}`,
	);
	throw new Error(`${PLUGIN_NAME} has invalid options (see docs/manifest.md):\n  ${problems.join('\n  ')}`);
}
