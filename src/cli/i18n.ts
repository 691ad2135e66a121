import { type Command, InvalidArgumentError } from 'commander';
import { type I18nFlags, updateTranslations } from '../i18n/index.js';
import { localePattern } from '../translations/po-files.js';
import { settingsIn } from './build-config.js';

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
		.action(async (flags: I18nFlags & { config?: string }) =>
			updateTranslations(await settingsIn(flags.config), flags),
		);
}
