import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { config, createProject, differences, packageRoot } from '../support/project.js';
import { startWatch, until } from '../support/watch.js';

const guide = fs.readFileSync(path.join(packageRoot, 'docs/styles.md'), 'utf8');
/** The snippet of the guide that begins with this comment. */
const recipe = (title) => new RegExp(`^(?://|/\\*) ${title}.*\n([^]*?)^\`\`\``, 'm').exec(guide)[1];

const versions = {
	4: {
		packages: { tailwindcss: 'tailwindcss', '@tailwindcss/postcss': '@tailwindcss/postcss' },
		style: recipe('src/site/main.css, Tailwind 4'),
		files: { 'postcss.config.js': recipe('postcss.config.js, Tailwind 4') },
	},
	3: {
		packages: { tailwindcss: 'tailwindcss-3' },
		style: recipe('src/site/main.css, Tailwind 3'),
		files: {
			'postcss.config.js': recipe('postcss.config.js, Tailwind 3'),
			'tailwind.config.js': recipe('tailwind.config.js'),
		},
	},
};

const render = (classes) => ({ 'src/blocks/card/render.php': `<p class="${classes}"></p>` });

function tailwindProject({ packages, style, files }, options) {
	const project = createProject({
		'webpack.config.js': config(options),
		'src/blocks/card/block.json': {
			apiVersion: 3,
			name: 'acme/card',
			title: 'Card',
			render: 'file:./render.php',
		},
		...render('mt-7 ml-3'),
		'index.php': '<p class="p-4"></p>',
		'src/site/main.css': `${style}\n.button { @apply font-bold; color: $accent }`,
		'src/site/plain.css': '.plain { top: 0 }',
		'src/variables.js': `module.exports = { accent: 'teal' };`,
		...files,
	});
	for (const [name, installed] of Object.entries(packages)) {
		const link = project.path(`node_modules/${name}`);
		fs.mkdirSync(path.dirname(link), { recursive: true });
		fs.symlinkSync(path.join(packageRoot, 'test/node_modules', installed), link, 'junction');
	}
	// Tailwind has the bundler look through the whole project, and a link would lead it into this checkout.
	return project.install();
}

const usual = `onlyRunPostCSSOnPCSS: false, src: { blocks: true, site: { directoryLayout: 'plain' } }`;
const classesIn = (css) => [...new Set(css.match(/(?<=\.)(?:m[lt]|p)-\d+/g))].sort();

describe.each(Object.entries(versions))('Tailwind %s', (_version, setup) => {
	test('builds the classes of the sources, and none from an earlier build', async () => {
		const project = tailwindProject(setup, usual);
		expect(await project.build()).toContain('compiled successfully');
		const css = project.read('dist/site/main.css');
		expect(classesIn(css)).toEqual(['ml-3', 'mt-7', 'p-4']);
		expect(css).toMatch(/\.button\{[^}]*font-weight:[^}]*color:teal\}/);
		expect(css).not.toMatch(/@(tailwind|apply|source|config)/);
		expect(project.read('dist/site/main-rtl.css')).toContain('.ml-3{margin-right:');
		expect(project.read('dist/site/plain.css')).toBe('.plain{top:0}');

		await project.write(render('ml-3')).build();
		expect(project.read('dist/site/main.css')).toBe(css.replace(/\.mt-7\{[^}]*\}/, ''));
	});

	test('in watch, follows templates, variables and the config, comes to rest, and ends as a fresh build does', async () => {
		const project = tailwindProject(setup, usual);
		const watch = await startWatch(project);
		const css = () => project.read('dist/site/main.css');
		const shows = (files, check) => {
			project.write(files);
			return until(check, () => `${check} is still false, with ${classesIn(css())}:\n${watch.output}`);
		};
		try {
			await shows(render('mt-9'), () => String(classesIn(css())) === 'mt-9,p-4');
			await shows({ 'single.php': '<p class="p-8"></p>' }, () => classesIn(css()).includes('p-8'));
			await shows({ 'src/variables.js': `module.exports = { accent: 'olive' };` }, () =>
				css().includes('olive'),
			);
			const plugin = `plugins: { ...recipe.plugins, [__dirname + '/mark.js']: {} }`;
			project.write({ 'mark.js': `module.exports = (root) => root.append('.marked { top: 0 }');` });
			const edited = project.read('postcss.config.js').replace('module.exports', 'const recipe');
			await shows({ 'postcss.config.js': `${edited}module.exports = { ${plugin} };` }, () =>
				css().includes('.marked'),
			);
			// The command restarts for a changed config, and wp-scripts is asked to.
			await until(
				() => /Restart wp-scripts|Restarting[^]*Watching for changes/.test(watch.output),
				() => watch.output,
			);
			// A watch that fed on its own output would go on building while this build runs.
			const fresh = project.copy();
			await fresh.build({ args: ['build', '--mode', 'development'], env: { NODE_ENV: 'development' } });
			const settled = watch.output;
			await fresh.build({ args: ['build', '--mode', 'development'], env: { NODE_ENV: 'development' } });
			expect(watch.output).toBe(settled);
			expect(
				differences(project.snapshot(), fresh.snapshot()).filter((name) => name.endsWith('.css')),
			).toEqual([]);
		} finally {
			await watch.stop();
		}
	});
});

test.each([
	['Tailwind 4', versions[4]],
	[
		'Tailwind 3, configured in TypeScript in another folder,',
		{
			...versions[3],
			style: `@config '../../config/tailwind.ts'; @tailwind utilities;`,
			files: {
				'postcss.config.js': versions[3].files['postcss.config.js'],
				'config/tailwind.ts': `const files: string[] = ['../{.,src/*/*,out/**}/*.php']; export default { content: { relative: true, files } };`,
			},
		},
	],
])('%s skips the output where there is no output folder', async (_name, setup) => {
	const src = `{ 'src/blocks': 'out/blocks', 'src/site/main.css': 'out/main.css' }`;
	const options = `onlyRunPostCSSOnPCSS: false, srcDir: '', outputDir: '', variables: { accent: 'teal' }, src: ${src}`;
	const project = tailwindProject(setup, options);
	await project.build();
	await project.write(render('ml-3')).build();
	expect(classesIn(project.read('out/main.css'))).toEqual(['ml-3', 'p-4']);
});

test('directives that Tailwind has not replaced fail the build', async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { site: { directoryLayout: 'plain' } }`),
		'src/site/a.css': '\n@import "tailwindcss";',
		'src/site/b.css': '@tailwind utilities;',
		'src/site/c.pcss': '.c { @apply px-3 }',
		'src/site/d.scss': '.d { @apply px-3 }',
		'src/site/e.css': '.e { color: theme(colors.red.500) }',
		'src/site/f.css': '@theme { --color-ink: black }',
		'src/site/fine.css': '/* @tailwind base; */ .a { @apply --mixin; content: "theme(a) @apply" }',
	});
	const { status, output } = await project.tryBuild();
	expect(status).not.toBe(0);
	for (const part of [
		'a.css:2: @import "tailwindcss"',
		'b.css:1: @tailwind',
		'c.pcss:1: @apply',
		'd.css: @apply',
		'e.css:1: theme()',
		'f.css:1: @theme',
	]) {
		expect(output).toContain(`${part} is for Tailwind`);
	}
	expect(output).toContain('onlyRunPostCSSOnPCSS: false');
	expect(output).not.toContain('fine.css');
});
