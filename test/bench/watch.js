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

export async function watchRebuilds(blocks, runs) {
	const subjects = [];
	try {
		for (const project of generateAll(blocks)) {
			subjects.push({ project, watch: await startWatch(project) });
		}
		await pause(3000);
		const scripts = await inTurn(subjects, runs, (subject, run) =>
			timeSave(subject, () => editOneBlock(subject.project, run), 'index.js'),
		);
		printComparison(`Watch, save to output, script, ${blocks} blocks`, scripts, 's');
		const editStyle = (project, run) => {
			const file = 'src/blocks/card-1/style.scss';
			project.write({ [file]: `${project.read(file)}.edit-${run} { color: red }` });
			return `.edit-${run} `;
		};
		const styles = await inTurn(subjects, runs, (subject, run) =>
			timeSave(subject, () => editStyle(subject.project, run), 'style-index.css'),
		);
		printComparison(`Watch, save to output, style, ${blocks} blocks`, styles, 's');
	} finally {
		await Promise.all(subjects.map(({ watch }) => watch.stop()));
	}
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
