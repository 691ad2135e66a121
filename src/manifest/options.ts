import { getHashes } from 'node:crypto';
import path from 'node:path';
import { inspect } from 'node:util';
import * as z from 'zod/mini';
import type { Asset, ChunkGraph, Stats } from './bundler.js';
import { ManifestError } from './error.js';
import type { KeyValuePair, ManifestData, ManifestFile } from './types.js';
import { isObject } from './utils.js';

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- a callback may end without `return`
export type Customized = KeyValuePair | false | undefined | void;
type Customize<Plugin> = (
	entry: Customized,
	original: KeyValuePair,
	manifest: Plugin,
	asset?: Asset,
) => Customized;
type Generate = (
	seed: ManifestData,
	files: ManifestFile[],
	entrypoints: Record<string, string[]>,
	chunkGraph: ChunkGraph,
) => object;
type Replacer = (key: string, value: ManifestData[string]) => unknown;

const callback = <T>() => z.custom<T>((value) => typeof value === 'function', 'a function');
// Not z.record(), which copies: plugins that are given the same object share it.
const data = z._default(
	z.custom<ManifestData>(isObject, 'an object'),
	() => Object.create(null) as ManifestData,
);
const off = z._default(z.boolean(), false);
const regExp = z.instanceof(RegExp);
const text = z.string().check(z.minLength(1, 'a string that is not empty'));
const texts = z.array(z.string());
const algorithm = z.string().check(z.refine((name) => getHashes().includes(name), 'a name such as sha384'));

const group = z.strictObject({
	by: z._default(z.enum(['entry', 'chunk'], "'entry' or 'chunk'"), 'entry'),
	auxiliary: off,
	preloaded: off,
	chunkless: off,
	inline: z._default(texts, []),
	otherAssets: z._default(z.union([z.boolean(), regExp], 'a boolean or a RegExp'), false),
});

/** `Plugin` is what the callbacks are handed. */
const createSchema = <Plugin>() =>
	z.strictObject({
		enabled: z._default(z.boolean(), true),
		extra: data,
		apply: z.nullish(callback<(manifest: Plugin) => void>()),
		done: z.nullish(callback<(manifest: Plugin, stats: Stats) => unknown>()),

		// Collect
		stage: z.optional(z.union([z.number(), z.literal(Infinity)], 'a number')),
		contextRelativeKeys: off,
		fileExtRegex: z._default(
			z.union([regExp, z.literal(false), z.null()], 'a RegExp or false'),
			/(?:\.\w{2,4}(?=\.(?:map|gz|br)$))?\.\w+$/i,
		),
		integrity: off,
		integrityHashes: z._default(z.array(algorithm), ['sha256', 'sha384', 'sha512']),
		integrityPropertyName: z._default(text, 'integrity'),

		// Shape
		assets: data,
		removeKeyHash: z._default(z.union([z.boolean(), regExp], 'a boolean or a RegExp'), false),
		shortKeys: z._default(z.union([z.boolean(), texts], 'a boolean or a list of folders'), false),
		keyPrefix: z._default(z.string(), ''),
		webRoot: z.optional(z.string()),
		publicPath: z.nullish(
			z.union(
				[z.string(), z.boolean(), callback<(file: string, manifest: Plugin) => string>()],
				'a string, a boolean or a function',
			),
		),
		fileTypes: z.optional(texts),
		filter: z.nullish(callback<(file: ManifestFile, index: number, files: ManifestFile[]) => unknown>()),
		map: z.nullish(
			callback<(file: ManifestFile, index: number, files: ManifestFile[]) => Partial<ManifestFile>>(),
		),
		sort: z.nullish(callback<(left: ManifestFile, right: ManifestFile) => number>()),
		customize: z.nullish(callback<Customize<Plugin>>()),
		group: z.optional(group),
		generate: z.nullish(callback<Generate>()),
		entrypoints: off,
		entrypointsKey: z._default(
			z.union([z.string(), z.literal(false)], 'a string or false'),
			'entrypoints',
		),
		entrypointsUseAssets: off,
		sortManifest: z._default(
			z.union(
				[z.boolean(), callback<(this: Plugin, left: string, right: string) => number>()],
				'a boolean or a function',
			),
			true,
		),
		transform: z.nullish(callback<(assets: ManifestData, manifest: Plugin) => ManifestData>()),

		// Write
		output: z._default(
			text.check(z.overwrite((file) => file && path.normalize(file))),
			'assets-manifest.json',
		),
		merge: z._default(z.union([z.boolean(), z.literal('customize')], "a boolean or 'customize'"), false),
		writeToDisk: z._default(z.union([z.boolean(), z.literal('auto')], "a boolean or 'auto'"), 'auto'),
		replacer: z._default(
			z.union(
				[callback<Replacer>(), z.array(z.union([z.string(), z.number()])), z.null()],
				'a function or a list',
			),
			null,
		),
		space: z._default(
			z.union([z.int().check(z.gte(0, 'zero or more')), text], 'a count of spaces or a string'),
			2,
		),
		serialize: z.nullish(callback<(manifest: ManifestData) => string>()),
		parse: z.nullish(callback<(text: string) => unknown>()),
	});

export const schema = createSchema();

type Schema<Plugin> = ReturnType<typeof createSchema<Plugin>>;
export type Options<Plugin> = z.input<Schema<Plugin>>;
export type ResolvedOptions<Plugin> = z.output<Schema<Plugin>>;
/** The options for code that calls none of the callbacks that take the plugin. */
export type Settings = ResolvedOptions<never>;

function describeIssue(issue: z.core.$ZodIssue): string[] {
	if (issue.code === 'unrecognized_keys') {
		return issue.keys.map((key) => `${[...issue.path, key].join('.')}: there is no such option`);
	}
	const given = inspect(issue.input, { depth: 0, breakLength: Infinity });
	return [`${issue.path.join('.') || 'options'}: expected ${issue.message}, got ${given}`];
}

function invalid(problems: string[]): ManifestError {
	const help =
		'docs/manifest.md lists the options, and what those of other manifest plugins are called here.';
	return new ManifestError(`Invalid options:\n  ${problems.join('\n  ')}\n${help}`);
}

export function resolveOptions<Plugin>(options: unknown): ResolvedOptions<Plugin> {
	const result = schema.safeParse(options, {
		reportInput: true,
		error: (issue) =>
			issue.code === 'invalid_type'
				? `${/^[aeiou]/.test(issue.expected) ? 'an' : 'a'} ${issue.expected}`
				: undefined,
	});
	if (!result.success) {
		throw invalid(result.error.issues.flatMap(describeIssue));
	}
	if (result.data.group && result.data.generate) {
		throw invalid([
			'generate: cannot be combined with `group`, as each decides the shape of the whole manifest',
		]);
	}
	return result.data;
}
