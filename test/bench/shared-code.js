import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { config, createProject, packageRoot } from '../support/project.js';
import { block } from '../support/sources.js';
import { printRow } from './measure.js';

/** Blocks that each format and compare dates with date-fns, in the editor and on the site. */
function datedBlock(number) {
	return block(
		`event-${number}`,
		{ editorScript: 'file:./index.js', viewScript: 'file:./view.js' },
		{
			'index.js': `import { registerBlockType } from '@wordpress/blocks';
				import { useBlockProps } from '@wordpress/block-editor';
				import { format, formatDistance, parse } from 'date-fns';
				registerBlockType('acme/event-${number}', { edit({ attributes: { day } }) {
					const date = parse(day, 'yyyy-MM-dd', new Date());
					return <p {...useBlockProps()}>Event ${number}: {format(date, 'PPPP')}, {formatDistance(date, new Date())}</p>;
				} });`,
			'view.js': `import { formatDistance } from 'date-fns';
				for (const node of document.querySelectorAll('.wp-block-acme-event-${number} time')) {
					node.textContent = formatDistance(new Date(node.dateTime), new Date());
				}`,
		},
	);
}

/** The scripts that a page loads for these entries, each once. */
async function bytesOf(options, files, pages) {
	const project = createProject({
		...files,
		'webpack.config.js': config(`manifest: { entrypoints: true }, ${options}`),
	});
	fs.symlinkSync(
		`${packageRoot}/test/node_modules/date-fns`,
		project.path('node_modules/date-fns'),
		'junction',
	);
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
	const files = Object.assign({}, ...numbers.map(datedBlock));
	const entries = (name, count) =>
		numbers.slice(0, count).map((number) => `blocks/event-${number}/${name}`);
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
