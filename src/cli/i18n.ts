import path from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { I18nFlags } from '../i18n/index.js';
import { UserError } from '../input/problem.js';
import { localePattern } from '../translations/po-files.js';

async function i18n(flags: I18nFlags & { config?: string }): Promise<void> {
	const { locateConfig, explainingConfig } =
		require('./build-config.js') as typeof import('./build-config.js');
	const { loadSettings } =
		require('../options/load-settings.js') as typeof import('../options/load-settings.js');
	const { updateTranslations } = require('../i18n/index.js') as typeof import('../i18n/index.js');
	const file = locateConfig(flags.config);
	const [first, ...others] = await explainingConfig(file, () => loadSettings(file));
	if (!first) {
		throw new UserError({
			place: path.basename(file),
			cause: 'The config does not use wp-autopack.',
			fix: 'Run "wp-autopack init", or name another config with --config.',
		});
	}
	updateTranslations([first, ...others], flags);
}

function addLocale(locale: string, earlier: string[] = []): string[] {
	if (!localePattern.test(locale)) {
		throw new InvalidArgumentError('Write it as WordPress does, such as de_DE, de_DE_formal or ja.');
	}
	return [...earlier, locale];
}

export function register(program: Command): void {
	program
		.command('i18n')
		.description('collect the strings to translate, and bring the .pot and .po files up to date')
		.option('--locale <locale...>', 'start a .po file for this language, such as de_DE', addLocale)
		.addOption(
			program
				.createOption('--check', 'write nothing, and fail if the .pot file is out of date')
				.conflicts('locale'),
		)
		.option('--include <path...>', 'also read these files, folders or patterns')
		.option('--exclude <path...>', 'leave out these files, folders or patterns')
		.option('-c, --config <file>', 'the config file (default: webpack.config.js)')
		.action(i18n);
}
