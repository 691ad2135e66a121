import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { config, createProject, differences } from '../support/project.js';
import { block, png, stackFrame } from '../support/sources.js';
import { startWatch } from '../support/watch.js';

const failed = /compiled with \d+ errors?( and \d+ warnings?)? in/;

const card = (slug) =>
	block(
		slug,
		{ editorScript: 'file:./index.js', style: 'file:./style-index.css' },
		{
			'index.tsx': `import './style.scss'; import metadata from './block.json'; register(metadata.title, <p />);`,
			'style.scss': `@use '../shared'; .${slug} { color: shared.$ink; order: $size; src: url(../../fonts/a.woff2) }`,
		},
	);

describe('one watch process', () => {
	let project, watch;
	const rename = (from, to) => fs.renameSync(project.path(from), project.path(to));
	const write = (files) => () => project.write(files);
	const metadata = (changes) =>
		write({ 'src/blocks/a/block.json': { ...project.readJson('src/blocks/a/block.json'), ...changes } });

	beforeAll(async () => {
		project = createProject({
			'webpack.config.js': config(`src: {
				blocks: true, extensions: { directoryLayout: 'extensions' },
				site: { directoryLayout: 'plain' }, media: { directoryLayout: 'assets' },
			}`),
			...card('a'),
			'src/blocks/_shared.scss': '$ink: red;',
			'src/variables.js': `module.exports = { size: require('./size.js') };`,
			'src/size.js': 'module.exports = 1;',
			'src/fonts/a.woff2': 'font',
			'src/extensions/core-quote-style.css': '.quote { color: red }',
			'src/site/menu.js': `import variables from 'wp-autopack/variables'; menu(variables.size);`,
			'src/site/theme.pcss': `@import './_part.pcss'; .a { order: $size }`,
			'src/site/_part.pcss': '.part { color: red }',
			'src/media/a.png': png(),
			'elsewhere/notes.md': '',
		});
		fs.symlinkSync('../../elsewhere', project.path('src/blocks/linked'), 'junction');
		await project.build();
		watch = await startWatch(project);
	});

	afterAll(() => watch?.stop());

	/** Makes the change, and waits until the output equals that of a new process in another folder. */
	async function expectFreshOutput(change) {
		const before = project.snapshot();
		await watch.after(change);
		const fresh = project.copy();
		await fresh.build({ args: ['start', '--no-watch'] });
		await expect
			.poll(() => differences(project.snapshot(), fresh.snapshot()), { timeout: 20_000 })
			.toEqual([]);
		expect(project.snapshot()).not.toEqual(before);
	}

	test('starts over the output of a production build, and keeps its loaders', () => {
		expect(project.list()).toEqual(
			expect.arrayContaining(['unified-loader.php', 'blocks/config.php', 'blocks/a/index.js.map']),
		);
	});

	test.each([
		[
			'an edited script',
			write({
				'src/site/menu.js': `import variables from 'wp-autopack/variables'; import('./_lazy.js'); open(variables.size);`,
				'src/site/_lazy.js': 'lazy();',
			}),
		],
		['an added block', write(card('b'))],
		['a renamed block', () => rename('src/blocks/b', 'src/blocks/c')],
		['an edited Sass partial', write({ 'src/blocks/_shared.scss': '$ink: blue;' })],
		['an edited PostCSS import', write({ 'src/site/_part.pcss': '.part { color: blue }' })],
		['a removed block', () => project.remove('src/blocks/c')],
		['an edited block.json', () => metadata({ title: 'Other' })()],
		['an added template', write({ 'src/blocks/a/template.php': '<p>one</p>' })],
		['an edited template', write({ 'src/blocks/a/template.php': '<p>two</p>' })],
		[
			'an added render file and its field',
			() => metadata({ render: 'file:./render.php' })().write({ 'src/blocks/a/render.php': '<p></p>' }),
		],
		['an added extension', write({ 'src/extensions/core-list-view-script.ts': 'list();' })],
		[
			'a renamed extension',
			() => rename('src/extensions/core-list-view-script.ts', 'src/extensions/core-table-script.ts'),
		],
		['a removed extension', () => project.remove('src/extensions/core-quote-style.css')],
		['an edited file that variables.js requires', write({ 'src/size.js': 'module.exports = 2;' })],
		[
			'an edited dependencies comment',
			write({ 'src/extensions/core-table-script.ts': '//ADDITIONAL_DEPENDENCIES: jquery\nlist();' }),
		],
		[
			'the first script module',
			() =>
				metadata({ viewScriptModule: 'file:./view.js' })().write({
					'src/blocks/a/view.js': `import variables from 'wp-autopack/variables'; import './part.js'; view(variables.size);`,
					'src/blocks/a/part.js': 'one();',
				}),
		],
		['an edited import of a module', write({ 'src/blocks/a/part.js': 'two();' })],
		['edited variables', write({ 'src/variables.js': 'module.exports = { size: 3 };' })],
		['the last module going', () => metadata({ viewScriptModule: undefined })()],
		['an unrelated image, which leaves the font alone', write({ 'src/media/b.png': png('b') })],
		['a block in a linked folder', write({ 'elsewhere/d/block.json': { name: 'acme/d' } })],
	])('follows %s', (_, change) => expectFreshOutput(change));

	test.each([
		['broken JSON', 'src/blocks/a/block.json', '{ "name": ', (text) => text.replace('Other', 'Mended')],
		['a syntax error', 'src/site/menu.js', 'menu(', (text) => `${text} mended();`],
		['a missing import', 'src/site/menu.js', `import './nowhere';`, (text) => `${text} again();`],
		['broken Sass', 'src/blocks/_shared.scss', '$ink: ;', () => '$ink: green;'],
		[
			'broken variables',
			'src/variables.js',
			'throw new Error("no");',
			() => 'export default { size: 4 };',
		],
		[
			'a legacy code page',
			'src/site/_part.pcss',
			Buffer.from('/* Caf\xe9 */', 'latin1'),
			() => '.part { color: green }',
		],
	])('keeps the last output through %s, and recovers', async (_, file, broken, mend) => {
		const [text, before] = [project.read(file), project.snapshot()];
		const output = await watch.after(write({ [file]: broken }), failed);
		expect(output).toContain(file);
		expect(output).not.toMatch(stackFrame);
		expect(project.snapshot()).toEqual(before);
		await expectFreshOutput(write({ [file]: mend(text) }));
	});

	test('recovers when a missing file appears', async () => {
		await watch.after(metadata({ viewStyle: 'file:./late.css' }), failed);
		await expectFreshOutput(write({ 'src/blocks/a/late.scss': '.late { color: red }' }));
	});

	test("recovers when an entry's whole folder comes back", async () => {
		await watch.after(() => rename('src/site', 'src/away'), failed);
		project.write({ 'src/away/new.js': 'added();' });
		await expectFreshOutput(() => rename('src/away', 'src/site'));
	});

	test('writes the output again after somebody has deleted it', async () => {
		project.remove('dist');
		project.write({ 'dist/wp-autopack-output.json': { format: 1, files: {} } });
		await expectFreshOutput(write({ 'src/site/new.js': 'changed();' }));
	});
});

test('a watch that starts with an error recovers', async ({ onTestFinished }) => {
	const project = createProject({ 'webpack.config.js': config(`src: { 'a.js': true }`) });
	const watch = await startWatch(project);
	onTestFinished(() => watch.stop());
	expect(watch.output).toMatch(failed);
	await watch.after(() => project.write({ 'src/a.js': 'a();' }));
	expect(project.read('dist/a.js')).toContain('a()');
});

test('a watch without an output folder is not woken by its own output', async ({ onTestFinished }) => {
	const project = createProject({
		'webpack.config.js': config(
			`outputDir: '', cssModuleTypes: true, src: { blocks: 'build/blocks', 'a.js': 'a.js' }`,
		),
		...block('a'),
		'src/a.js': `import './a.module.css'; first();`,
		'src/a.module.css': '.a { color: red }',
	});
	const watch = await startWatch(project);
	onTestFinished(() => watch.stop());
	const builds = () => watch.output.match(/compiled/g).length;
	await watch.after(() => project.write({ 'src/a.js': 'second();' }));
	await expect.poll(() => project.read('a.js')).toContain('second');
	// No event marks that nothing more will happen.
	const settle = () => new Promise((resolve) => setTimeout(resolve, 2000));
	await settle();
	const count = builds();
	await settle();
	expect(builds()).toBe(count);
});

test('without the browser-sync package, watch goes on and says how to install it', async ({
	onTestFinished,
}) => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'a.js': true }, browserSync: { proxy: 'http://localhost:8080' }`),
		'src/a.js': 'a();',
	});
	const watch = await startWatch(project);
	onTestFinished(() => watch.stop());
	expect(watch.output).toContain('npm install --save-dev browser-sync');
	expect(project.read('dist/a.js')).toContain('a()');
});
