import path from 'node:path';
import type { Command } from 'commander';
import { discover } from '../discovery/index.js';
import { describeProblem, UserError } from '../input/problem.js';
import { missingTypes } from '../scaffold/missing-types.js';
import { writeTypes } from '../types/write.js';
import { locateConfig, settingsIn } from './build-config.js';

async function writeAllTypes({ config }: { config?: string }): Promise<void> {
	const asking = (await settingsIn(config)).filter(({ types }) => types);
	if (asking.length === 0) {
		throw new UserError({
			place: path.basename(locateConfig(config)),
			cause: 'The config asks for no types.',
			fix: 'Set types: true.',
		});
	}
	for (const settings of asking) {
		const plan = discover(settings);
		if (plan.errors.length > 0) {
			throw new UserError(...plan.errors);
		}
		console.log(`${path.relative(process.cwd(), writeTypes(settings, plan) ?? '')} is up to date.`);
		(await missingTypes(settings)).forEach((each) => console.warn(`Warning: ${describeProblem(each)}`));
	}
}

export function register(program: Command): void {
	program
		.command('types')
		.description('write the types of blocks and variables, without building')
		.option('-c, --config <file>', 'the config file (default: webpack.config.js)')
		.action(writeAllTypes);
}
