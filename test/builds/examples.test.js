import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { linkDeclared } from '../support/command.js';
import { copyExample, packageRoot, run } from '../support/project.js';

const tsc = path.join(packageRoot, 'node_modules/typescript/bin/tsc');

describe.each(['plugin', 'theme'])('examples/%s', (name) => {
	let project, output;

	beforeAll(async () => {
		// Only what the example declares, so that a missing dependency fails here as it would for a user.
		project = linkDeclared(copyExample(name));
		output = await project.build();
	});

	test('builds all three kinds of entry without a warning', () => {
		expect(output).not.toMatch(/warning/i);
		expect(project.list()).toEqual(
			expect.arrayContaining([
				'unified-loader.php',
				'blocks/blocks-loader.php',
				'extensions/extensions-loader.php',
				'plain-entrypoints-loader.php',
				'assets-loader.php',
			]),
		);
	});

	test('has its written types committed as they are today', () => {
		const file = 'src/wp-autopack.d.ts';
		expect(project.read(file)).toBe(
			fs.readFileSync(path.join(packageRoot, 'examples', name, file), 'utf8'),
		);
	});

	if (name === 'plugin') {
		test('has the library of two blocks in one file, which is neither of theirs', () => {
			const holders = project
				.list()
				.filter(
					(file) =>
						file.endsWith('.js') && project.read(`dist/${file}`).includes('Division by Zero'),
				);
			expect(holders).toEqual([expect.stringMatching(/^chunks\//)]);
		});
	}

	test('type-checks with the shipped preset', async () => {
		expect(await run(process.execPath, [tsc], { cwd: project.dir })).toEqual({ status: 0, output: '' });
	});

	test('names each script translation after the built file that has its strings', () => {
		const files = project.list('languages').filter((file) => file.endsWith('.json'));
		expect(files).not.toEqual([]);
		for (const file of files) {
			const { source, locale_data: translations } = project.readJson(`languages/${file}`);
			expect(file).toContain(createHash('md5').update(source).digest('hex'));
			for (const original of Object.keys(translations.messages).filter(Boolean)) {
				expect(project.read(source)).toContain(original);
			}
		}
	});
});
