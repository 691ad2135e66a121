// The functions that PostCSS and Sass share.
import path from 'node:path';
import { SourceTree } from '../input/source-tree.js';
import { normalizeWritten, relativeRequest, toUrlPath, withoutQuery } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import type { StyleJob } from './style-job.js';

function pixels(value: unknown): number {
	const text = typeof value === 'number' || typeof value === 'string' ? String(value).trim() : '';
	return /^[+-]?\d*\.?\d+(px)?$/.test(text) ? parseFloat(text) : NaN;
}

/** The number of rem. Errors here name no place: the compiler that calls adds it. */
export function pxAsRem(size: string, { variables }: StyleJob): number {
	const fontSize = pixels(variables.font_size);
	if (!(fontSize > 0)) {
		throw new Error(
			'pxAsRem() needs the variable font_size, in pixels. Add font_size: 16 to the variables.',
		);
	}
	if (Number.isNaN(pixels(size))) {
		throw new Error(
			`pxAsRem() takes pixels, as in pxAsRem(24) or pxAsRem(24px), and was given "${size}".`,
		);
	}
	return Number((pixels(size) / fontSize).toFixed(5));
}

/** A `url()` that leads from the style being compiled to a file under `srcDir`. */
export function assetUrl(written: string, { file, srcDir, projectDir, trace }: StyleJob): string {
	const relative = withoutQuery(written);
	const target = path.join(srcDir, normalizeWritten(relative));
	try {
		new SourceTree(projectDir, '').require(srcDir, path.relative(srcDir, target), '', 'file');
	} catch (error) {
		trace.missing.add(target);
		const [problem] = error instanceof UserError ? error.problems : [];
		throw problem ? new Error(`asset-url("${written}"): ${problem.cause} ${problem.fix}`) : error;
	}
	return `url("${toUrlPath(relativeRequest(path.dirname(file), target))}${written.slice(relative.length)}")`;
}
