import path from 'node:path';
import type { Command } from 'commander';
import { describeProblem, UserError } from '../input/problem.js';

async function writeAllTypes({ config }: { config?: string }): Promise<void> {
	const { locateConfig, explainingConfig } =
		require('./build-config.js') as typeof import('./build-config.js');
	const { discover } = require('../discovery/index.js') as typeof import('../discovery/index.js');
	const { loadSettings } =
		require('../options/load-settings.js') as typeof import('../options/load-settings.js');
	const { writeTypes } = require('../types/write.js') as typeof import('../types/write.js');
	const { missingTypes } =
		require('../scaffold/missing-types.js') as typeof import('../scaffold/missing-types.js');
	const file = locateConfig(config);
	const asking = (await explainingConfig(file, () => loadSettings(file))).filter(({ types }) => types);
	if (asking.length === 0) {
		throw new UserError({
			place: path.basename(file),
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
