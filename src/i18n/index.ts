import path from 'node:path';
import { describeProblem, type Problem, problemsOf, UserError } from '../input/problem.js';
import type { Settings } from '../options/settings.js';
import { findSources, type SourceFlags } from './sources.js';
import { Catalogues } from './catalogues.js';

export interface I18nFlags extends SourceFlags {
	locale?: string[];
	check?: boolean;
}

const warningsShown = 10;

function printWarnings(warnings: Problem[]): void {
	warnings.slice(0, warningsShown).forEach((each) => console.warn(`Warning: ${describeProblem(each)}`));
	if (warnings.length > warningsShown) {
		const places = warnings.slice(warningsShown).map(({ place }) => place);
		console.warn(`There are further warnings for ${places.join(', ')}.`);
	}
}

/** Brings the .pot and .po files of a config file's projects up to date. A damaged .po file holds up no other. */
export function updateTranslations(configs: [Settings, ...Settings[]], flags: I18nFlags): void {
	const sources = findSources(configs, flags);
	const byTemplate = new Map(
		configs.map((each) => [path.join(each.languagesDir, `${each.textDomain}`), each]),
	);
	const errors: Problem[] = [];
	for (const settings of byTemplate.values()) {
		if (!settings.textDomain) {
			throw new UserError({
				place: path.basename(settings.configFile),
				cause: 'No text domain is known.',
				fix: 'Add "Text Domain" to the header of the plugin or theme, or set the textDomain option.',
			});
		}
		const catalogues = new Catalogues(settings, settings.textDomain, sources);
		printWarnings(catalogues.warnings);
		console.log(flags.check ? catalogues.checkTemplate() : catalogues.writeTemplate());
		for (const po of flags.check ? [] : catalogues.poFiles(flags.locale ?? [])) {
			try {
				console.log(catalogues.updatePo(po));
			} catch (error) {
				errors.push(...problemsOf(error));
			}
		}
	}
	if (errors.length > 0) {
		throw new UserError(...errors);
	}
}
