import { styleText } from 'node:util';
import type { Problem } from '../input/problem.js';
import type { Outcome } from './check-block.js';

const paint = (color: 'red' | 'green' | 'dim', text: string) =>
	styleText(color, text, { stream: process.stdout });

function colored(line: string): string {
	return /^[-+] /.test(line) ? paint(line.startsWith('-') ? 'red' : 'green', line) : line;
}

/** One change fails all of a block's files alike, so each kind of problem is shown once, where it shows most. */
function describe(problems: Problem[]): string[] {
	const kinds = new Map<string, Problem[]>();
	for (const problem of problems) {
		const key = `${problem.cause.split('\n')[0]}${problem.fix}`;
		kinds.set(key, [...(kinds.get(key) ?? []), problem]);
	}
	return [...kinds.values()].flatMap((alike) => {
		const { place, cause, fix } = alike.reduce((a, b) => (b.cause.length > a.cause.length ? b : a));
		const others = new Set(alike.map((each) => each.place)).size - 1;
		return [
			`  ${place}${others > 0 ? ` (and ${others} more)` : ''}`,
			...cause.split('\n').map((line) => `    ${colored(line)}`),
			...`Fix: ${fix.replaceAll('\n', '\n     ')}`.split('\n').map((line) => `    ${line}`),
			'',
		];
	});
}

export function printOutcome(title: string, { problems, written, unkept }: Outcome): void {
	const lines = [
		`${problems.length > 0 ? paint('red', 'FAIL') : paint('green', 'ok  ')} ${title}`,
		...describe(problems),
		...written.map((file) => paint('dim', `       kept ${file}`)),
		...(unkept > 0 && problems.length === 0
			? ['       What it saves now is not kept yet. Run verify outside CI, and commit the files.']
			: []),
	];
	console.log(lines.join('\n'));
}
