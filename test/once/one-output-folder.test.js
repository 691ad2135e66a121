// Several processes, and several configs, that write to one output folder.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { config, createProject, packageRoot, temporaryFolder } from '../support/project.js';
import { block } from '../support/sources.js';
import { Running, until } from '../support/watch.js';

const sources = { 'src/a.js': 'a();', 'src/b.js': 'b();' };
const only = (name, options = '') => config(`src: { '${name}.js': true }, ${options}`);
const withConfig = (file) => ({ args: ['build', '--config', file] });
const refused = /would delete each other's files\.\s+Fix: /;

test('a build waits while another is writing, and the folder ends as the later one made it', async ({
	onTestFinished,
}) => {
	const project = createProject({ ...sources, 'webpack.config.js': only('a') });
	const [signals, preload] = [temporaryFolder(), path.join(packageRoot, 'test/support/hold-writes.cjs')];
	const start = (name) => {
		const env = {
			NODE_OPTIONS: `--require ${JSON.stringify(preload)}`,
			SIGNAL: path.join(signals, name),
		};
		const running = new Running(project, ['build'], env);
		onTestFinished(() => running.stop());
		return running;
	};
	const has = (signal) => fs.existsSync(path.join(signals, signal));
	const first = start('first');
	await until(() => has('first-is-writing'));
	project.write({ 'webpack.config.js': only('b') });
	fs.writeFileSync(path.join(signals, 'second-may-write'), '');
	const second = start('second');

	await until(
		() =>
			/Waiting for another build .* writing to dist\./.test(second.output) || has('second-is-writing'),
	);
	expect(has('second-is-writing')).toBe(false);
	fs.writeFileSync(path.join(signals, 'first-may-write'), '');
	await Promise.all([first.ended, second.ended]);

	expect(
		[first, second].map(({ child }) => child.exitCode),
		first.output + second.output,
	).toEqual([0, 0]);
	const fresh = project.copy();
	await fresh.build();
	expect(project.snapshot()).toEqual(fresh.snapshot());
});

test('a second config is refused until the first is gone or has given the folder up', async () => {
	const project = createProject({
		...sources,
		'webpack.config.js': only('a'),
		'second.config.js': only('b'),
	});
	await project.build();
	const before = project.snapshot();

	const { status, output } = await project.tryBuild(withConfig('second.config.js'));

	expect([status, project.snapshot()]).toEqual([1, before]);
	expect(output).toMatch(refused);
	expect(output).toContain('belongs to another config, webpack.config.js');

	const record = 'dist/wp-autopack-output.json';
	await project
		.write({ [record]: project.read(record).replace(/.*"config".*\n/, '') })
		.build(withConfig('second.config.js'));
	expect([project.exists('dist/a.js'), project.exists('dist/b.js')]).toEqual([false, true]);

	// As after a rename with an edit.
	project.remove('second.config.js');
	await project.build();
	expect(project.snapshot()).toEqual(before);
});

test('two configs that one file exports are refused before either writes', async () => {
	const both = `const wrapper = require('wp-autopack');
		module.exports = ['a.js', 'b.js'].map((file) => wrapper({ srcDir: 'src', outputDir: 'dist', src: { [file]: true } }));`;
	const project = createProject({ ...sources, 'webpack.config.js': both });

	for (const engine of ['rspack', 'webpack']) {
		const { status, output } = await project.tryBuild({ engine });
		expect([status, project.exists('dist')]).toEqual([1, false]);
		expect(output).toMatch(refused);
	}
});

test('a folder outside the project takes a second checkout, and no other project of the same name', async () => {
	const shared = config(`outputDir: ${JSON.stringify(temporaryFolder())}, src: { blocks: true }`);
	const project = createProject({ 'webpack.config.js': shared, ...block('hero') });
	await project.build();

	await project.copy().write(block('added')).build();
	const { status, output } = await createProject({
		'webpack.config.js': shared,
		...block('other'),
	}).tryBuild();

	expect(status).toBe(1);
	expect(output).toMatch(refused);
});

test('a twin of the config that builds the same entries in another way may take turns with it', async () => {
	const project = createProject({
		...sources,
		'webpack.config.js': only('a', `webpack: { devtool: 'source-map' }`),
		'release.config.js': only('a', 'fingerprint: true'),
	});
	await project.build();
	await project.build(withConfig('release.config.js'));

	expect(project.list().filter((file) => /^a\..*(js|map)$/.test(file))).toEqual([
		expect.stringMatching(/^a\.\w{8}\.js$/),
	]);
});
