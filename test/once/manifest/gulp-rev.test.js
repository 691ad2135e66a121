import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { Readable } from 'node:stream';
import rev from 'gulp-rev';
import Vinyl from 'vinyl';
import { expect } from 'vitest';
import { build, configFor, copyStatic, createSite, ManifestPlugin } from './on-webpack.js';
import { describeDifferences, testOptionRows } from './tables.js';

const FILE = 'dist/rev-manifest.json';
const sources = { 'static/css/site.css': 'a {}', 'static/js/app.js': 'app();', 'static/Zebra.txt': 'z' };

async function runGulpRev(project, { path: name = 'rev-manifest.json', ...options }) {
	const base = project.path('static');
	const files = project.list('static').map((file) => {
		const path = project.path(`static/${file}`);
		return new Vinyl({ base, path, contents: fs.readFileSync(path) });
	});
	const stream = Readable.from(files)
		.pipe(rev())
		.pipe(rev.manifest(project.path(`dist/${name}`), options));
	const [manifest] = await stream.toArray();
	project.write({ [`dist/${name}`]: manifest.contents });
}

/** Gives the files the names that gulp-rev gives them, so the manifests can be equal to the byte. */
function to({ absoluteFilename }) {
	const hash = createHash('md5').update(fs.readFileSync(absoluteFilename)).digest('hex').slice(0, 10);
	return `[path][name]-${hash}[ext]`;
}

const config = () => ({ entry: {}, plugins: [copyStatic({ to })] });

testOptionRows('gulp-rev', {
	runTheirs: runGulpRev,
	config,
	files: sources,
	asText: true,
	rows: {
		merge: { files: { ...sources, [FILE]: { 'js/app.js': 'old.js', 'kept.js': 'kept-1.js' } } },
		'merge: true, transformer': { files: { ...sources, [FILE]: 'kept.js: kept-1.js\n' } },
	},
});

describeDifferences('gulp-rev', (rows) => {
	rows(['A file to merge into that cannot be parsed'], async () => {
		const project = createSite({ [FILE]: '{ "kept.js": "kept-1.js", }' });
		const plugins = [new ManifestPlugin({ output: 'rev-manifest.json', merge: true })];
		await expect(build(configFor(project, { entry: {}, plugins }))).rejects.toThrow('Cannot merge into');
		await runGulpRev(project, { merge: true });
		expect(project.read(FILE)).not.toContain('kept-1.js');
	});
});
