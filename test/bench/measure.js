import { generatePlugin } from './plugin.js';

/** Plain wp-scripts, then the package on each engine. */
export const tools = ['wp-scripts', 'rspack', 'webpack'];

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The same plugin for each tool, in the order of `tools`. */
export const generateAll = (blocks) => tools.map((tool) => generatePlugin(blocks, tool));

export async function seconds(action) {
	const start = performance.now();
	await action();
	return (performance.now() - start) / 1000;
}

/** Measures the subjects in turn, so that a slow minute of the machine hits all alike. Gives a median for each. */
export async function inTurn(subjects, runs, measure) {
	const values = subjects.map(() => []);
	for (let run = 0; run < runs; run++) {
		for (const [index, subject] of subjects.entries()) {
			values[index].push(await measure(subject, run));
		}
	}
	return values.map(median);
}

/** Gives a component of the first block a new text, and gives that text. */
export function editOneBlock(project, run) {
	const [file, marker] = ['src/blocks/card-1/edit.tsx', `Heading ${run} edited`];
	project.write({ [file]: project.read(file).replace(/(?<=__\(')Heading[^']*/, marker) });
	return marker;
}

export function printRow(label, ...cells) {
	console.log(label.padEnd(48) + cells.map((cell) => String(cell).padStart(21)).join(''));
}

/** The first value is wp-scripts', and each of the others is followed by its ratio to that. */
export function printComparison(label, [theirs, ...ours], unit, digits = 2) {
	const cell = (value) => `${value.toFixed(digits)} ${unit}`;
	printRow(label, cell(theirs), ...ours.map((value) => `${cell(value)} (${(theirs / value).toFixed(2)}×)`));
}
