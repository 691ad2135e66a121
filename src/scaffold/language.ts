import type { Command } from 'commander';

export const languages = { ts: 'TypeScript', js: 'JavaScript' };

/** Also the ending of a script in that language. */
export type Language = keyof typeof languages;

export function jsxEnding(language: Language): string {
	return language === 'ts' ? 'tsx' : 'js';
}

/** A template folder has each script in both languages. */
export function isFor(language: Language, file: string): boolean {
	return !(language === 'ts' ? /\.js$/ : /\.tsx?$/).test(file);
}

export interface LanguageFlags {
	ts?: boolean;
	js?: boolean;
}

export function addLanguageFlags(command: Command): Command {
	return command
		.addOption(command.createOption('--ts', 'write TypeScript').conflicts('js'))
		.option('--js', 'write JavaScript');
}

export function languageIn({ ts, js }: LanguageFlags): Language | undefined {
	return ts ? 'ts' : js ? 'js' : undefined;
}
