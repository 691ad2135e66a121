// The output folder under git for Windows, and on disks that ignore letter case, hold files open or are full.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { succeed } from '../support/command.js';
import { config, createProject, packageRoot, Project, run, temporaryFolder } from '../support/project.js';
import { block, stackFrame } from '../support/sources.js';

const preload = path.join(packageRoot, 'test/support/other-disks.cjs');
const onDisk = (traits) => ({ env: { NODE_OPTIONS: `--require ${JSON.stringify(preload)}`, ...traits } });

const scripted = (slug, code = 'first();') =>
	block(
		slug,
		{ name: `acme/${slug.toLowerCase()}`, editorScript: 'file:./index.js' },
		{ 'index.js': code, 'template.php': '<?php\necho 1;\n' },
	);

async function built(files, options = '') {
	const project = createProject({
		'webpack.config.js': config(`src: { blocks: true }, ${options}`),
		...files,
	});
	await project.build();
	return project;
}

test('a committed output that git checks out with CRLF is cleaned, and a file that stays is named', async () => {
	const origin = await built({
		'.gitignore': 'node_modules',
		...scripted('kept'),
		...scripted('gone'),
		...scripted('edited'),
	});
	const git = (...args) => succeed(run('git', args, { cwd: origin.dir }));
	const clone = new Project(path.join(temporaryFolder(), 'acme'));
	await git('init');
	await git('add', '.');
	await git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '--message=Build');
	await git('clone', '-c', 'core.autocrlf=true', '.', clone.dir);
	expect(clone.read('dist/blocks/gone/template.php')).toContain('\r\n');
	clone.link().write({ 'dist/blocks/edited/template.php': 'By hand\r\n' });
	['gone', 'edited'].forEach((slug) => clone.remove(`src/blocks/${slug}`));

	const output = await clone.build();

	expect(clone.list().filter((file) => /gone|edited/.test(file))).toEqual(['blocks/edited/template.php']);
	expect(clone.exists('dist/blocks/gone')).toBe(false);
	expect(output).toMatch(/dist\/blocks\/edited\/template\.php: it has been changed since\s+Fix: /);
});

test('where letter case does not count, the output follows a rename from Hero to hero', async () => {
	const project = await built({
		...scripted('Hero'),
		'src/blocks/Hero/Part.php': '<?php',
		...scripted('Shared'),
	});
	const before = project.list();
	project.write({ 'dist/blocks/Shared/mine.txt': 'Not written by a build.' });
	for (const name of ['Hero', 'hero/Part.php', 'Shared']) {
		fs.renameSync(project.path(`src/blocks/${name}`), project.path(`src/blocks/${name.toLowerCase()}`));
	}

	const output = await project.build(onDisk({ CASELESS_FOLDER: project.path('dist') }));

	const renamed = before.map((file) => file.replace('Hero', 'hero').replace('Part', 'part'));
	expect(renamed).toContain('blocks/hero/part.php');
	expect(project.list()).toEqual([...renamed, 'blocks/Shared/mine.txt'].sort());
	// Someone may count on the path of the other file in that folder.
	expect(output).toMatch(/dist\/blocks\/Shared: The output calls this blocks\/shared\..*\s+Fix: /);
	expect(output).not.toContain('Hero');
});

test('a file in use is waited for, and if it stays in use, the output is put back as it was', async () => {
	const project = await built({ ...scripted('a'), ...scripted('old') });
	const before = project.snapshot();
	project.write({ ...scripted('a', 'second();'), ...scripted('added') }).remove('src/blocks/old');
	const FILE_IN_USE = project.path('dist/blocks/config.php');

	const { status, output } = await project.tryBuild(onDisk({ FILE_IN_USE }));

	expect(status).not.toBe(0);
	expect(output).toMatch(/config\.php: .*EPERM.*\s+The last output is unchanged\.\s+Fix: Close any/);
	expect(output).not.toMatch(stackFrame);
	expect(project.snapshot()).toEqual(before);
	expect(project.exists('dist/blocks/added')).toBe(false);

	await project.build(onDisk({ FILE_IN_USE, REFUSALS: '3' }));

	expect(project.read('dist/blocks/config.php')).toContain('acme/added');
	expect(project.exists('dist/blocks/old')).toBe(false);
});

test('a full disk is called that, and truncates neither the types nor the output', async () => {
	const project = await built(scripted('a'), 'types: true');
	async function expectUnchanged(folder, NO_ROOM_FOR, place) {
		const before = project.snapshot(folder);
		const { status, output } = await project.tryBuild(onDisk({ NO_ROOM_FOR }));
		expect(status).not.toBe(0);
		expect(output).toMatch(new RegExp(`${place}: .*the disk is full\\.[^]*Fix: Free some space`));
		expect(output).not.toMatch(stackFrame);
		expect(project.snapshot(folder)).toEqual(before);
	}

	project.write(scripted('b', 'second();'));
	await expectUnchanged('src', 'interface WpAutopackBlocks', 'src/wp-autopack.d.ts');
	await expectUnchanged('dist', 'second()', 'dist');
});
