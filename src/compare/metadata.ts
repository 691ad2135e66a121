// What WordPress reads about a script or a block.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { asObject } from '../input/json.js';
import { show } from '../input/problem.js';
import { lacking, saying } from './findings.js';

export function parsedJson(text: string): unknown {
	try {
		return JSON.parse(text.replace(/^\uFEFF/, ''));
	} catch {
		return undefined;
	}
}

/** In a file that describes several scripts, each dependency comes with its script. */
function dependenciesIn(file: string, text: string): string[] | undefined {
	const lists = [
		...text.matchAll(
			/(?:['"]([^'"]+)['"]\s*(?:=>\s*array\(|:\s*\{)\s*)?['"]dependencies['"]\s*(?:=>|:)(.*?)['"]version['"]/gs,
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

/** `existed` says whether the old build had a file, from the block's folder. Core registers nothing for one that it had not. */
export function blockChanges(old: string, fresh: string, existed: (file: string) => boolean): string[] {
	const [before, after] = [asObject(parsedJson(old)), asObject(parsedJson(fresh))];
	return Object.keys({ ...before, ...after }).flatMap((field) => {
		const namesFiles = /^(render|variations)$|(script|style|scriptModule)$/i.test(field);
		const plain = (value: unknown) =>
			typeof value === 'string' && (value.startsWith('file:') || /^(render|variations)$/.test(field))
				? `file:${path.posix.join('.', value.replace(/^file:/, ''))}`
				: value;
		const valuesOf = (value: unknown) => (namesFiles ? [value || []].flat().map(plain) : [value]);
		const isDead = (value: unknown) =>
			typeof value === 'string' && value.startsWith('file:') && !existed(value.slice('file:'.length));
		const [was, is] = [valuesOf(before[field]), valuesOf(after[field])];
		// A style that wp-scripts left to the project is built now, and one that shares code has further sheets.
		const isAsExpected = (value: unknown) =>
			isDead(value) &&
			(/\/chunks\//.test(String(value)) ||
				(/(script|style|scriptModule)$/i.test(field) && was.some(isDead)));
		const isSame = isDeepStrictEqual(
			was.filter((each) => !isDead(each)),
			is.filter((each) => !isAsExpected(each)),
		);
		return isSame || (isDeepStrictEqual(was, is) && field !== 'render')
			? []
			: [`has "${field}": ${show(after[field])}, and had ${show(before[field])}`];
	});
}
