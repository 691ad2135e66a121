import path from 'node:path';
import type { Command } from 'commander';
import { compareBuilds } from '../compare/index.js';
import { describeComparison } from '../compare/report.js';
import { messageOf } from '../input/problem.js';

async function compare(folder: string, { json }: { json?: boolean }): Promise<void> {
	try {
		const comparison = await compareBuilds(path.resolve(folder));
		const equal = comparison.differences.length === 0;
		console.log(
			json ? JSON.stringify({ equal, ...comparison }, null, '\t') : describeComparison(comparison),
		);
		process.exitCode = equal ? 0 : 1;
	} catch (error) {
		if (json) {
			console.log(JSON.stringify({ equal: false, error: messageOf(error) }, null, '\t'));
		}
		throw error;
	}
}

export function register(program: Command): void {
	program
		.command('compare')
		.description('build with wp-scripts and with wp-autopack, and tell what a site could notice')
		.argument('[folder]', "the project's folder, in which nothing is changed", '.')
		.option('--json', 'print the result as JSON')
		.action(compare);
}
