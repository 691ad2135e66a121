import fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { block, execute } from '../support/sources.js';
import { startWatch, until } from '../support/watch.js';

const theme = (wideSize) => ({
	version: 3,
	settings: {
		color: { palette: ['accent2', 'ink'].map((slug) => ({ slug, color: '#123456' })) },
		custom: { lineHeight: { body: 1.6 } },
		layout: { contentSize: '40rem', wideSize },
	},
});

const style = `@media (min-width: $wp-raw-layout-wide-size) {
	a { color: $wp-preset-color-accent-2; fill: $wp-preset-color-ink; line-height: $wp-custom-line-height-body }
}`;

test('watch sees a file that is made deep within a watched folder while a build runs', async () => {
	const project = createProject({
		'webpack.config.js': config(
			`src: { 'site/**/*.js': true }, webpack: { plugins: [require('./save-late.js')] }`,
		),
		// The pauses keep the save well apart from the start and the end of the build.
		'save-late.js': `const fs = require('fs');
			const { setTimeout: pause } = require('timers/promises');
			const folder = __dirname + '/src/site/new';
			module.exports = (compiler) => compiler.hooks.finishMake.tapPromise('late', async () => {
				if (fs.existsSync(folder) && !fs.existsSync(folder + '/late.js')) {
					await pause(300);
					fs.writeFileSync(folder + '/late.js', 'late();');
					await pause(300);
				}
			});`,
		'src/site/a.js': 'a();',
	});
	const watch = await startWatch(project);
	try {
		// A new watcher may start a build by itself, which would find the file.
		await pause(3000);
		fs.mkdirSync(project.path('src/site/new'));
		await until(
			() => project.exists('dist/site/new/late.js'),
			() => watch.output,
		);
		expect(project.read('dist/site/new/late.js')).toContain('late()');
	} finally {
		await watch.stop();
	}
});

describe('watch', () => {
	let project, watch;
	const holds = (file, text) => project.exists(file) && project.read(file).includes(text);
	const eventually = (check) => until(check, () => `Still false: ${check}\n${watch.output}`);

	beforeAll(async () => {
		project = createProject({
			'webpack.config.js': config(
				`types: true, copy: ['fonts/**'], src: { blocks: true, 'site/**/*.{js,scss,pcss}': true }`,
			),
			'theme.json': theme('70rem'),
			...block('a', { attributes: { first: { type: 'string' } } }),
			'src/variables.js': `module.exports = { wp: { preset: { color: { ink: 'teal' } } } };`,
			'src/site/sass.scss': style,
			'src/site/post.pcss': style,
			'src/site/script.js': `import variables from 'wp-autopack/variables';
				window.seen = [variables.wp.layout['content-size'], variables.wp.raw.layout['wide-size']];`,
		});
		watch = await startWatch(project);
	});
	afterAll(() => watch?.stop());

	test("gives theme.json's values to Sass, PostCSS and scripts, below the project's own", () => {
		for (const name of ['sass', 'post']) {
			expect(project.read(`dist/site/${name}.css`).replace(/\s/g, '')).toMatch(
				/70rem\)\{a\{color:var\(--wp--preset--color--accent-2\);fill:teal;line-height:var\(--wp--custom--line-height--body\)/,
			);
		}
		const { seen } = execute(project.read('dist/site/script.js'));
		expect([...seen]).toEqual(['var(--wp--style--global--content-size)', '70rem']);
	});

	test('follows theme.json', async () => {
		project.write({ 'theme.json': theme('81rem') });
		await eventually(() =>
			['sass.css', 'post.css', 'script.js'].every((name) => holds(`dist/site/${name}`, '81rem')),
		);
	});

	test('follows a pattern into a new folder, and out of it', async () => {
		const loader = 'dist/plain-entrypoints-loader.php';
		project.write({ 'src/site/new/late.js': 'late();' });
		await eventually(() => holds('dist/site/new/late.js', 'late()') && holds(loader, 'acme.new-late'));
		project.remove('src/site/new');
		await eventually(() => !project.exists('dist/site/new/late.js') && !holds(loader, 'acme.new-late'));
	});

	test('copies from a folder that was not there at the start', async () => {
		project.write({ 'src/fonts/a.woff2': 'one' });
		await eventually(() => holds('dist/fonts/a.woff2', 'one'));
		project.write({ 'src/fonts/a.woff2': 'two' });
		await eventually(() => holds('dist/fonts/a.woff2', 'two'));
	});

	test('keeps the types up to date', async () => {
		expect(project.read('src/wp-autopack.d.ts')).toContain('first?: string');
		project.write(block('a', { attributes: { second: { type: 'number', default: 1 } } }));
		await eventually(() => holds('src/wp-autopack.d.ts', 'second: number'));
	});
});
