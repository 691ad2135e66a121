import path from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot, run } from '../support/project.js';
import { build, configFor, copyStatic, createSite, ManifestPlugin } from './builds.js';

const peers = path.join(packageRoot, 'test/node_modules');
const FILE = 'target/classes/manifest.json';
const OUTPUT = 'target/classes/static';

async function runFaucet(project, manifestOptions) {
	project.write({
		'faucet.config.js': `module.exports = {
			static: [
				{ source: './static/images', target: './${OUTPUT}/images' },
				{ source: './static/js', target: './${OUTPUT}/js' },
			],
			manifest: { target: './${FILE}', ${manifestOptions} },
			plugins: [require(${JSON.stringify(path.join(peers, 'faucet-pipeline-static'))})],
		};`,
	});
	const faucet = path.join(peers, 'faucet-pipeline-core/bin/faucet');
	const { status, output } = await run(process.execPath, [faucet, '--fingerprint'], { cwd: project.dir });
	expect(status, output).toBe(0);
	return project.readJson(FILE);
}

test.each([
	['the defaults', '', { keyPrefix: OUTPUT, webRoot: '.', publicPath: '/' }],
	[
		'short keys and a web root, as the Spring starter reads them',
		`key: 'short', webRoot: './${OUTPUT}'`,
		{ shortKeys: ['images', 'js'], publicPath: '/' },
	],
	[
		'a base URI and a web root above the output',
		`baseURI: 'https://cdn.example/a/', webRoot: './target'`,
		{ keyPrefix: OUTPUT, webRoot: 'target', publicPath: 'https://cdn.example/a/' },
	],
	[
		'key and value functions',
		'key: (file) => file.toUpperCase(), value: (file) => `/v/${file}`',
		{
			keyPrefix: OUTPUT,
			webRoot: '.',
			map: ({ name, path }) => ({ name: name.toUpperCase(), path: `/v/${path}` }),
		},
	],
])('the same manifest with %s', async (name, theirOptions, ourOptions) => {
	const project = createSite({ 'static/images/icons/star.svg': '<svg/>', 'static/js/app.js': 'app();' });
	project.remove('static/robots.txt');
	const theirs = await runFaucet(project, theirOptions);
	project.remove('target');

	await build(
		configFor(project, {
			entry: {},
			// faucet's fingerprint is the whole MD5 of the content.
			output: { path: project.path(OUTPUT), hashFunction: 'md5', hashDigestLength: 32 },
			plugins: [
				copyStatic({ to: '[path][name]-[contenthash][ext]' }),
				new ManifestPlugin({ output: '../manifest.json', ...ourOptions }),
			],
		}),
	);
	expect(Object.entries(project.readJson(FILE))).toEqual(Object.entries(theirs));
	expect(Object.keys(theirs)).toHaveLength(2);
});
