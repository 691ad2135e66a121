// What WordPress reads about a script or a block.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { assetFields } from '../discovery/blocks/asset-fields.js';
import { asObject } from '../input/json.js';
import { orNothing, show } from '../input/problem.js';
import { lacking, saying } from './findings.js';
import type { Output } from './run-builds.js';

export function parsedJson(text: string): unknown {
	return orNothing((): unknown => JSON.parse(text.replace(/^\uFEFF/, '')));
}

/** In a file that describes several scripts, each dependency comes with its script. */
function dependenciesIn(file: string, text: string): string[] | undefined {
	const lists = [
		...text.matchAll(
			/(?:['"]([^'"]+)['"]\s*(?:=>\s*array\(|:\s*\{)\s*)?['"]dependencies['"]\s*(?:=>|:)((?:(?!['"]dependencies['"]).)*?)['"]version['"]/gs,
		),
	].map(([, script, list = '']) =>
		[
			...list.matchAll(
				/['"]([^'"]+)['"](?!\s*(?:=>|:))(\s*,\s*['"]import['"]\s*(?:=>|:)\s*['"]dynamic['"])?/g,
			),
		]
			.filter(([, name]) => !/^(id|import|static)$/.test(name ?? ''))
			.map(
				([, name = '', lazily]) =>
					name + (lazily ? ' (lazily)' : '') + (script ? ` for ${script}` : ''),
			),
	);
	// That of a script which shares code describes the shared files first.
	return file.endsWith('.asset.php') ? lists.at(-1) : lists.length > 0 ? lists.flat() : undefined;
}

/** Gives nothing for a file that is not of a dependency plugin. */
export function dependencyChanges(file: string, old: string, fresh: string): string[] | undefined {
	const before = /\.(php|json)$/.test(file) ? dependenciesIn(file, old) : undefined;
	const after = dependenciesIn(file, fresh) ?? [];
	return (
		before && [
			...saying('no longer lists', lacking(before, after)),
			...saying('now lists', lacking(after, before)),
		]
	);
}

/** A field's values as core reads them: a file by its path, and one that is not there as `undefined`. */
function valuesIn(output: Output, file: string, field: string, value: unknown): unknown[] {
	const isPhp = field === 'render' || (field === 'variations' && typeof value === 'string');
	return [value || []].flat().map((each) => {
		if (typeof each !== 'string' || !(isPhp || each.startsWith('file:'))) {
			return each;
		}
		const named = path.posix.join(path.posix.dirname(file), each.replace(/^file:/, ''));
		return output.read(named) && named;
	});
}

export function blockChanges(old: Output, fresh: Output, file: string): string[] {
	const [before = {}, after = {}] = [old, fresh].map((output) =>
		asObject(parsedJson(String(output.read(file)))),
	);
	const isSame = (field: string) => {
		if (!(field in assetFields) && field !== 'render' && field !== 'variations') {
			return isDeepStrictEqual(before[field], after[field]);
		}
		const [was, is] = [
			valuesIn(old, file, field, before[field]),
			valuesIn(fresh, file, field, after[field]),
		];
		// What wp-scripts passed over is built now, and a style that shares rules has further sheets.
		const mayGain = field in assetFields && was.includes(undefined);
		const counts = (value: unknown) =>
			was.includes(value) || !(mayGain || /(^|\/)chunks\//.test(String(value)));
		return isDeepStrictEqual(was.filter(Boolean), is.filter(Boolean).filter(counts));
	};
	return Object.keys({ ...before, ...after })
		.filter((field) => !isSame(field))
		.map((field) => `has "${field}": ${show(after[field])}, and had ${show(before[field])}`);
}
