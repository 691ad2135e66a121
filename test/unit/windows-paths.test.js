import { win32 } from 'node:path';
import { expect, test } from 'vitest';
import {
	escapesFolder,
	isWithin,
	joinOutput,
	normalizeWritten,
	relativePath,
	relativeRequest,
	toUrlPath,
} from '../../lib/input/paths.js';

const project = 'C:\\Sites\\My Plugin';

test('a block in a subfolder gets forward slashes in its output path and its URL', () => {
	const folder = relativePath(`${project}\\src\\blocks`, `${project}\\src\\blocks\\shop\\price tag`, win32);
	const output = joinOutput(normalizeWritten('.\\build\\blocks\\'), folder, 'index.js');
	expect(output).toBe('build/blocks/shop/price tag/index.js');
	expect(toUrlPath(output)).toBe('build/blocks/shop/price%20tag/index.js');
});

test.each([
	[`${project}\\dist`, true],
	[`${project}\\dist\\..a\\b.js`, true],
	['c:/sites/my plugin/DIST/a.js', true],
	[`${project}\\dist-old\\a.js`, false],
	[`${project}\\dist\\..\\src`, false],
	['D:\\Sites\\My Plugin\\dist\\a.js', false],
	['\\\\server\\share\\dist\\a.js', false],
])('whether %s is within the output folder', (file, expected) => {
	expect(isWithin(`${project}\\dist`, file, win32)).toBe(expected);
});

test.each(['..\\a.js', 'a\\..\\..\\b.js', '\\a.js', 'C:\\a.js', 'c:a.js', '\\\\server\\share\\a.js'])(
	'the destination %s leads out of the output folder',
	(written) => {
		expect(escapesFolder(normalizeWritten(written))).toBe(true);
	},
);

test.each([
	[`${project}\\src\\images\\a.svg`, '../images/a.svg'],
	[`${project}\\src\\site\\icons\\a.svg`, './icons/a.svg'],
	['D:\\shared\\a.svg', 'D:/shared/a.svg'],
])('the request for %s', (file, expected) => {
	expect(relativeRequest(`${project}\\src\\site`, file, win32)).toBe(expected);
});
