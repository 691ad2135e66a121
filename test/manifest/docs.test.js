import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runPhp } from '../support/php-runtime.js';
import { config, createProject, packageRoot } from '../support/project.js';
import {
	build,
	configFor,
	createSite,
	MANIFEST,
	manifestOf,
	ManifestPlugin,
	masked,
	messagesOf,
} from './builds.js';

const page = fs.readFileSync(path.join(packageRoot, 'docs/manifest.md'), 'utf8');
const section = (heading) => page.split(/^### /m).find((text) => text.startsWith(heading));
const recipe = (heading, index = 0) => [...section(heading).matchAll(/```\w+\n(.*?)```/gs)][index][1];

async function buildRecipe(heading, outputFolder) {
	const project = createSite();
	const plugin = new Function('ManifestPlugin', `return ${recipe(heading)}`)(ManifestPlugin);
	const stats = await build(
		configFor(project, { output: { path: project.path(outputFolder) }, plugins: [plugin] }),
	);
	expect(messagesOf(stats, 'warnings')).toEqual([]);
	return project;
}

test('subresource integrity', async () => {
	const project = await buildRecipe('Subresource integrity', 'dist');
	const { src, integrity } = project.readJson(`dist/${MANIFEST}`)['main.js'];
	expect(integrity).toBe(
		`sha384-${createHash('sha384')
			.update(project.read(`dist/${src}`))
			.digest('base64')}`,
	);
});

test.each([
	['A CDN', 'dist', `dist/${MANIFEST}`, { 'main.js': 'https://cdn.example.com/acme/main.#.js' }],
	['Twigpack', 'dist', 'dist/manifest.json', { 'main.js': 'main.#.js', 'main.css': 'main.#.css' }],
	[
		"faucet's Spring starter",
		'target/classes/static',
		'target/classes/manifest.json',
		{ 'images/logo.svg': '/images/logo.#.svg' },
	],
	[
		'ASP.NET Core',
		'wwwroot/dist',
		'wwwroot/webpack-assets.json',
		{ main: { js: '/dist/main.#.js', css: '/dist/main.#.css' } },
	],
])('%s', async (heading, outputFolder, file, expected) => {
	const project = await buildRecipe(heading, outputFolder);
	expect(masked(project.readJson(file))).toMatchObject(expected);
});

test('reading the file from PHP', async () => {
	const project = createSite({ 'assets.php': `<?php ${recipe('Reading the file from PHP')}` });
	const manifest = await manifestOf(project);
	const code = "require '/site/assets.php'; echo url_from_manifest('main.js');";
	expect(await runPhp(code, { php: '7.4', mounts: { '/site': project.dir } })).toBe(
		`/dist/${manifest['main.js']}`,
	);
});

test("with the wrapper, Twigpack's values are files, and the PHP recipe's function is not the loader's", async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'main.js': true },\n${recipe('Twigpack', 1)}`),
		'src/main.js': 'import "./main.css"; console.log(1);',
		'src/main.css': 'a { color: red }',
	});
	await project.build();
	const manifest = project.readJson('dist/manifest.json');
	expect(project.list()).toEqual(expect.arrayContaining([manifest['main.js'], manifest['main.css']]));

	const php = Object.values(project.snapshot()).join();
	expect(php).toContain('function acme_asset_url(');
	expect(php).not.toContain(/function \w+\(/.exec(recipe('Reading the file from PHP'))[0]);
});
