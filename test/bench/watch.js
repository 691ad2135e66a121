import { setTimeout as pause } from 'node:timers/promises';

import { startWatch, until } from '../support/watch.js';
import { editOneBlock, generateAll, inTurn, printComparison, printRow, seconds } from './measure.js';
import { generatePlugin } from './plugin.js';

/** From the save until the output has it. Then waits, so that no work is left over for the next measurement. */
async function timeSave({ project, watch }, change, output) {
	let time;
	await watch.after(() => {
		const marker = change();
		const file = `${project.outputFolder}/blocks/card-1/${output}`;
		time = seconds(() =>
			until(() => project.exists(file) && project.read(file).includes(marker), undefined, 5),
		);
	});
	await pause(1000);
	return time;
}

function editStyle(project, run) {
	const file = 'src/blocks/card-1/style.scss';
	project.write({ [file]: `${project.read(file)}.edit-${run} { color: red }` });
	return `.edit-${run} `;
}

/** Watches all the projects at once, and hands `print` the times of each kind of save. */
async function compareSaves(projects, runs, print) {
	const subjects = [];
	try {
		for (const project of projects) {
			subjects.push({ project, watch: await startWatch(project) });
		}
		await pause(3000);
		const kinds = { script: [editOneBlock, 'index.js'], style: [editStyle, 'style-index.css'] };
		for (const [kind, [edit, output]] of Object.entries(kinds)) {
			print(
				kind,
				await inTurn(subjects, runs, (subject, run) =>
					timeSave(subject, () => edit(subject.project, run), output),
				),
			);
		}
	} finally {
		await Promise.all(subjects.map(({ watch }) => watch.stop()));
	}
}

export function watchRebuilds(blocks, runs) {
	return compareSaves(generateAll(blocks), runs, (kind, times) =>
		printComparison(`Watch, save to output, ${kind}, ${blocks} blocks`, times, 's', 3),
	);
}

export function watchGrowth(sizes, runs) {
	return compareSaves(
		sizes.map((blocks) => generatePlugin(blocks, 'rspack')),
		runs,
		(kind, [small, large]) =>
			printRow(
				`Rspack, save of a ${kind}, ${sizes.join(' and ')} blocks`,
				`${small.toFixed(3)} s`,
				`${large.toFixed(3)} s`,
				`${(large / small).toFixed(1)} times as long`,
			),
	);
}

const memoryReporter = `console.log('process', process.pid);
require('node:v8').setFlagsFromString('--expose-gc');
process.on('SIGUSR2', () => {
	require('node:vm').runInNewContext('gc')();
	console.log('memory', JSON.stringify(process.memoryUsage()));
});
`;

export async function watchMemory(blocks, rebuilds) {
	const project = generatePlugin(blocks, 'rspack');
	project.write({
		'webpack.config.js': memoryReporter + project.read('webpack.config.js'),
	});
	const watch = await startWatch(project);
	try {
		const builder = Number(/process (\d+)/.exec(watch.output)[1]);
		printRow(`Watch, ${blocks} blocks, after garbage collection`, 'heap', 'resident');
		for (let run = 1; run <= rebuilds; run++) {
			const style = { 'src/blocks/card-2/style.scss': `.a { order: ${run} }` };
			await watch.after(() => editOneBlock(project.write(style), run));
			if (run === 10 || run % 50 === 0) {
				const output = await watch.after(() => process.kill(builder, 'SIGUSR2'), /memory \{.*\}/);
				const { heapUsed, rss } = JSON.parse(/memory (\{.*\})/.exec(output)[1]);
				printRow(
					`  rebuild ${run}`,
					...[heapUsed, rss].map((bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`),
				);
			}
		}
	} finally {
		await watch.stop();
	}
}
