import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runPhp } from '../support/php-runtime.js';
import { packageRoot } from '../support/project.js';
import {
	build,
	configFor,
	createSite,
	loadPeer,
	MANIFEST,
	manifestOf,
	ManifestPlugin,
	masked,
} from './builds.js';

const page = fs.readFileSync(path.join(packageRoot, 'docs/manifest.md'), 'utf8');
const section = (heading) => page.split(/^### /m).find((text) => text.startsWith(heading));
const recipe = (heading) => section(heading).match(/```\w+\n(.*?)```/s)[1];

async function buildRecipe(heading, outputFolder) {
	const project = createSite();
	const plugin = new Function('ManifestPlugin', `return ${recipe(heading)}`)(ManifestPlugin);
	await build(configFor(project, { output: { path: project.path(outputFolder) }, plugins: [plugin] }));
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
	const code = "require '/site/assets.php'; echo acme_asset_url('main.js');";
	expect(await runPhp(code, { php: '7.4', mounts: { '/site': project.dir } })).toBe(
		`/dist/${manifest['main.js']}`,
	);
});

test('the tables take in every default option of the two other webpack plugins', () => {
	const { WebpackManifestPlugin } = loadPeer('webpack-manifest-plugin');
	const AssetsPlugin = loadPeer('assets-webpack-plugin');
	const missing = (plugin, heading) =>
		Object.keys(plugin.options).filter((name) => !section(heading).includes(`\`${name}\``));
	expect(missing(new WebpackManifestPlugin(), 'webpack-manifest-plugin')).toEqual([]);
	expect(missing(new AssetsPlugin(), 'assets-webpack-plugin')).toEqual([]);
});
