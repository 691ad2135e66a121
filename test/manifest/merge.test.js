import fs from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/project.js';
import {
	bundler,
	bundlerPackage,
	configFor,
	createSite,
	load,
	MANIFEST,
	manifestOf,
	ManifestPlugin,
	masked,
	messagesOf,
	tryRun,
} from './builds.js';

const FILE = `dist/${MANIFEST}`;

test('processes that merge at once lose no key, and a reader never sees broken JSON', async () => {
	const names = ['a', 'b', 'c', 'd'];
	const rounds = 6;
	// A large file widens the gap between reading and writing it.
	const existing = Object.fromEntries(
		Array.from({ length: 5000 }, (_, index) => [`old-${index}`, 'old.js']),
	);
	const project = createSite({
		[FILE]: existing,
		'merge.js': `const fs = require('node:fs');
			const webpack = require('node:util').promisify(require('${bundlerPackage}'));
			const { ManifestPlugin } = require('wp-autopack/manifest');
			const name = process.argv[2];
			const startTogether = async () => {
				fs.writeFileSync('ready/' + name, '');
				while (fs.readdirSync('ready').length < ${names.length}) await new Promise((go) => setTimeout(go, 5));
			};
			(async () => {
				for (let round = 0; round < ${rounds}; round++) {
					const stats = await webpack({
						mode: 'none',
						entry: { [name + round]: './src/admin.js' },
						plugins: [
							(compiler) => compiler.hooks.emit.tapPromise('test', startTogether),
							new ManifestPlugin({ merge: true, entrypoints: true }),
						],
					});
					if (stats.hasErrors()) throw new Error(stats.toString());
				}
			})();`,
	}).link(bundlerPackage);
	fs.mkdirSync(project.path('ready'));

	const seen = new Set();
	const reader = setInterval(() => seen.add(project.read(FILE)), 5);
	const results = await Promise.all(
		names.map((name) => run(process.execPath, ['merge.js', name], { cwd: project.dir })),
	);
	clearInterval(reader);

	expect(results).toEqual(names.map(() => ({ status: 0, output: '' })));
	expect(() => seen.forEach((text) => JSON.parse(text))).not.toThrow();
	const entries = names.flatMap((name) => Array.from({ length: rounds }, (_, round) => name + round));
	const { entrypoints, ...files } = project.readJson(FILE);
	expect(Object.keys(entrypoints)).toEqual(entries);
	expect(files).toEqual({
		...existing,
		...Object.fromEntries(entries.map((name) => [`${name}.js`, `${name}.js`])),
	});
	expect(project.list().filter((file) => !file.endsWith('.js'))).toEqual([MANIFEST]);
});

test.each(['{ "a.js": ', '', '[]', 'null'])(
	'an existing manifest of %j is an error and stays as it is',
	async (text) => {
		const project = createSite({ [FILE]: text });
		const stats = await tryRun(
			bundler(
				configFor(project, {
					mode: 'development',
					output: { clean: true },
					plugins: [new ManifestPlugin({ merge: true })],
				}),
			),
		);
		const [message, ...others] = messagesOf(stats);
		expect(message).toContain(`Cannot merge into ${project.path(FILE)}: `);
		expect(message).toContain('Repair or delete it.');
		expect(others).toEqual([]);
		expect(stats.toString()).not.toMatch(/^\s+at /m);
		expect(project.read(FILE)).toBe(text);
	},
);

test('a manifest that cannot be read is an error that names it', async () => {
	const project = createSite({ [`${FILE}/inside`]: '' });
	await expect(manifestOf(project, { merge: true })).rejects.toThrow(
		`Cannot update ${project.path(FILE)}: EISDIR`,
	);
});

test('a byte-order mark is accepted, and output.clean spares the file', async () => {
	const project = createSite({ [FILE]: '\uFEFF{\r\n"kept.js": "kept.js"\r\n}' });
	expect(await manifestOf(project, { merge: true }, { output: { clean: true } })).toHaveProperty([
		'kept.js',
	]);
});

test('the lock that a killed process left is taken over', async () => {
	const project = createSite({ [FILE]: { 'kept.js': 'kept.js' } });
	fs.mkdirSync(project.path(`${FILE}.lock`));
	fs.utimesSync(project.path(`${FILE}.lock`), 0, 0);
	expect(await manifestOf(project, { merge: true })).toHaveProperty(['main.js']);
	expect(project.exists(`${FILE}.lock`)).toBe(false);
});

test('the list of other assets merges by name', async () => {
	const assets = [
		{ name: 'a.png', path: 'a.1.png' },
		{ name: 'images/logo.svg', path: 'stale.svg' },
	];
	const manifest = await manifestOf(createSite({ [FILE]: { assets } }), {
		merge: true,
		group: { otherAssets: /\.svg$/ },
	});
	expect(masked(manifest.assets)).toEqual([
		assets[0],
		{ name: 'images/logo.svg', path: 'images/logo.#.svg' },
	]);
});

test.each([false, true])(
	'under the dev middleware the manifest is in memory only, with merge: %s',
	async (merge) => {
		const project = createSite();
		const compiler = bundler(configFor(project, { plugins: [new ManifestPlugin({ merge })] }));
		const middleware = load('webpack-dev-middleware')(compiler, { stats: 'none' });
		await new Promise((resolve) => middleware.waitUntilValid(resolve));
		await new Promise((resolve) => middleware.close(resolve));
		expect(JSON.parse(compiler.outputFileSystem.readFileSync(project.path(FILE), 'utf8'))).toHaveProperty(
			['main.js'],
		);
		expect(project.exists('dist')).toBe(false);
	},
);
