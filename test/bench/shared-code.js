import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { config, createProject, packageRoot } from '../support/project.js';
import { printRow } from './measure.js';
import { blockFiles, common } from './plugin.js';

/** A block of the benchmark's plugin that also formats dates with date-fns, in the editor and on the site. */
function datedBlock(number) {
	const files = blockFiles(number);
	files['edit.tsx'] = `import { format, formatDistance, parse } from 'date-fns';
		${files['edit.tsx'].replace('<RichText ', '<Day {...props} /><RichText ')}
		function Day({ attributes }: EditProps) {
			const date = parse(attributes.label, 'yyyy-MM-dd', new Date());
			return <p>{format(date, 'PPPP')}, {formatDistance(date, new Date())}</p>;
		}`;
	files['view.ts'] = `import { formatDistance } from 'date-fns';
		${files['view.ts']}
		for (const node of document.querySelectorAll('.wp-block-bench-card-${number} time')) {
			node.textContent = formatDistance(new Date(node.dateTime), new Date());
		}`;
	return Object.fromEntries(
		Object.entries(files).map(([name, text]) => [`src/blocks/card-${number}/${name}`, text]),
	);
}

/** The scripts that a page loads for these entries, each once. */
async function bytesOf(options, files, pages) {
	const project = createProject({
		...files,
		'webpack.config.js': config(`manifest: { entrypoints: true }, ${options}`),
	});
	fs.cpSync(`${packageRoot}/test/node_modules/date-fns`, project.path('node_modules/date-fns'), {
		recursive: true,
	});
	await project.build();
	const { entrypoints } = project.readJson('dist/assets-manifest.json');
	return pages.map((entries) => {
		const names = new Set(entries.flatMap((name) => entrypoints[name].assets.js));
		const contents = [...names].map((name) => Buffer.from(project.read(`dist/${name.split('?')[0]}`)));
		const kilobytes = (pack) =>
			(contents.reduce((sum, bytes) => sum + pack(bytes).length, 0) / 1000).toFixed(1);
		return `${kilobytes((bytes) => bytes)} kB, ${kilobytes(gzipSync)} with gzip, ${names.size} files`;
	});
}

export async function sharedCode(blocks) {
	const numbers = Array.from({ length: blocks }, (_, index) => index + 1);
	const files = Object.assign({}, common, ...numbers.map(datedBlock));
	const entries = (name, count) => numbers.slice(0, count).map((number) => `blocks/card-${number}/${name}`);
	const pages = {
		editor: entries('index', blocks),
		'page with 1 block': entries('view', 1),
		'page with 5 blocks': entries('view', 5),
	};
	for (const shared of [false, true]) {
		const results = await bytesOf(
			`sharedChunks: ${shared}, src: { blocks: true }`,
			files,
			Object.values(pages),
		);
		Object.keys(pages).forEach((page, index) =>
			printRow(`sharedChunks: ${shared}, ${page}`, results[index]),
		);
	}
	const all = { 'src/all.js': pages.editor.map((name) => `import './${name}.js';`).join('\n') };
	printRow(
		'All blocks as one bundle, editor',
		...(await bytesOf(`src: { 'all.js': true }`, { ...files, ...all }, [['all']])),
	);
}
