// Every build needs the libraries in src/libraries before it can start, and Node takes several times as long to
// find their 160 files as to run them. So after tsc, each is joined into one file, with its licences beside it.
const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');

const root = path.join(__dirname, '..');
const outdir = path.join(root, 'lib/libraries');

const { metafile } = buildSync({
	absWorkingDir: root,
	entryPoints: ['src/libraries/*.ts'],
	outdir,
	bundle: true,
	platform: 'node',
	target: 'node20',
	// Leaves out the comments that name each file by its path.
	minifyWhitespace: true,
	metafile: true,
});

const packages = new Set(
	Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);

const notices = [...packages].sort().map((relative) => {
	const folder = path.join(root, relative);
	const { name, version } = require(path.join(folder, 'package.json'));
	const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
	return `${name} ${version}\n\n${fs.readFileSync(path.join(folder, licence), 'utf8').trim()}\n`;
});

fs.writeFileSync(path.join(outdir, 'LICENSES.txt'), notices.join('\n\n'));
