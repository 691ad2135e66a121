import { counted } from '../input/limits.js';
import type { Comparison, Measures } from './index.js';

const mostShown = 30;

function measuresLine(name: string, { seconds, bytes }: Measures): string {
	return `${name.padEnd(12)}${seconds.toFixed(1).padStart(6)} s${(bytes / 1000).toFixed(1).padStart(10)} kB of scripts and styles`;
}

export function describeComparison({
	differences,
	expected,
	files,
	wpScripts,
	wpAutopack,
}: Comparison): string {
	const hidden = differences.length - mostShown;
	return [
		differences.length > 0
			? `${counted(differences.length, 'difference')} that a site could notice:`
			: `No difference was found in the ${counted(files, 'file')} that wp-scripts builds.`,
		...differences
			.slice(0, mostShown)
			.map(({ file, text }) => `  ${file} ${text.replaceAll('\n', '\n    ')}`),
		...(hidden > 0 ? [`  "compare --json" lists ${hidden} more.`] : []),
		...(expected.length > 0
			? [
					`As expected: ${expected.map(({ what, files: own }) => `${what} (${own.length})`).join('; ')}.`,
				]
			: []),
		'',
		measuresLine('wp-scripts', wpScripts),
		...(wpAutopack ? [measuresLine('wp-autopack', wpAutopack)] : []),
	].join('\n');
}
