import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { Readable } from 'node:stream';
import rev from 'gulp-rev';
import Vinyl from 'vinyl';
import { expect, test } from 'vitest';
import { build, configFor, copyStatic, createSite, load, ManifestPlugin } from './builds.js';

const FILE = 'rev-manifest.json';
const sources = { 'static/css/site.css': 'a {}', 'static/js/app.js': 'app();', 'static/Zebra.txt': 'z' };

async function runGulpRev(project, options) {
	const base = project.path('static');
	const files = project.list('static').map((file) => {
		const path = project.path(`static/${file}`);
		return new Vinyl({ base, path, contents: fs.readFileSync(path) });
	});
	const stream = Readable.from(files)
		.pipe(rev())
		.pipe(rev.manifest(project.path(`dist/${FILE}`), options));
	const [manifest] = await stream.toArray();
	return manifest.contents.toString();
}

/** Gives the files the names that gulp-rev gives them, so the manifests can be equal to the byte. */
function to({ absoluteFilename }) {
	const hash = createHash('md5').update(fs.readFileSync(absoluteFilename)).digest('hex').slice(0, 10);
	return `[path][name]-${hash}[ext]`;
}

async function runOurs(project, options) {
	await build(
		configFor(project, {
			entry: {},
			plugins: [copyStatic({ to }), new ManifestPlugin({ output: FILE, ...options })],
		}),
	);
	return project.read(`dist/${FILE}`);
}

test('the same rev-manifest.json', async () => {
	const project = createSite(sources);
	const theirs = await runGulpRev(project);
	expect(await runOurs(project)).toBe(theirs);
	expect(JSON.parse(theirs)['js/app.js']).toMatch(/^js\/app-\w{10}\.js$/);
});

test('the same merge into an existing one', async () => {
	const project = createSite({
		...sources,
		[`dist/${FILE}`]: { 'js/app.js': 'old.js', 'kept.js': 'kept-1.js' },
	});
	const theirs = await runGulpRev(project, { merge: true });
	expect(await runOurs(project, { merge: true })).toBe(theirs);
	expect(theirs).toContain('kept-1.js');
});

test('the same merge with a transformer', async () => {
	const { load: parse, dump } = load('js-yaml');
	const project = createSite({ ...sources, [`dist/${FILE}`]: 'kept.js: kept-1.js\n' });
	const theirs = await runGulpRev(project, {
		merge: true,
		transformer: { parse, stringify: (data) => dump(data) },
	});
	expect(await runOurs(project, { merge: true, parse, serialize: dump })).toBe(theirs);
	expect(theirs).toContain('kept.js: kept-1.js');
});

test('differs on purpose: a manifest that cannot be parsed is not thrown away', async () => {
	const project = createSite({ ...sources, [`dist/${FILE}`]: '{ "kept.js": "kept-1.js", }' });
	expect(await runGulpRev(project, { merge: true })).not.toContain('kept-1.js');
	await expect(runOurs(project, { merge: true })).rejects.toThrow('Cannot merge into');
});
