import fs from 'node:fs';
import { withoutDependenciesComment } from './dependencies-comment.js';
import { sourceKind } from './file-kinds.js';
import { relativePath } from './paths.js';
import { decodeText } from './text.js';

/** A source file as its compiler should see it. Users cannot save a package's file anew, so that is never refused. */
export function decodeSource(bytes: Buffer, file: string, projectDir: string): string {
	const place = relativePath(projectDir, file);
	// A line end within a JSX attribute is part of its value, and saved posts hold that.
	const options = { keepLineEnds: sourceKind(file) === 'script' };
	const text = place.includes('node_modules/')
		? new TextDecoder().decode(bytes)
		: decodeText(bytes, place, options);
	return sourceKind(file) === 'style' ? withoutDependenciesComment(text) : text;
}

export function readSource(file: string, projectDir: string): string {
	return decodeSource(fs.readFileSync(file), file, projectDir);
}
