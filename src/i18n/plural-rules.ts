import { defaultPluralForms } from '../translations/catalogue.js';

const few = 'n % 10 >= 2 && n % 10 <= 4 && (n % 100 < 12 || n % 100 > 14)';
const one = 'n % 10 == 1 && n % 100 != 11';

/** The languages that count otherwise than English: how many forms they have, and which one a number takes. */
const rules: [languages: string, forms: number, rule: string][] = [
	['bo dzo id ja jv km ko lo ms my sah su th vi yor zh', 1, '0'],
	['am as bn fa fr gu hi hy kab kn oci pa pt_BR si tl', 2, 'n > 1'],
	['is mk', 2, 'n % 10 != 1 || n % 100 == 11'],
	['bel bs hr ru sr uk', 3, `${one} ? 0 : ${few} ? 1 : 2`],
	['pl szl', 3, `n == 1 ? 0 : ${few} ? 1 : 2`],
	['cs sk', 3, 'n == 1 ? 0 : n >= 2 && n <= 4 ? 1 : 2'],
	['lt', 3, `${one} ? 0 : n % 10 >= 2 && (n % 100 < 10 || n % 100 >= 20) ? 1 : 2`],
	['lv', 3, `n % 10 == 0 || (n % 100 >= 11 && n % 100 <= 19) ? 0 : ${one} ? 1 : 2`],
	['ro', 3, 'n == 1 ? 0 : n == 0 || (n % 100 > 0 && n % 100 < 20) ? 1 : 2'],
	['dsb hsb sl', 4, 'n % 100 == 1 ? 0 : n % 100 == 2 ? 1 : n % 100 == 3 || n % 100 == 4 ? 2 : 3'],
	['gd', 4, 'n == 1 || n == 11 ? 0 : n == 2 || n == 12 ? 1 : n > 2 && n < 20 ? 2 : 3'],
	['ga', 5, 'n == 1 ? 0 : n == 2 ? 1 : n >= 3 && n <= 6 ? 2 : n >= 7 && n <= 10 ? 3 : 4'],
	['cy', 6, 'n == 0 ? 0 : n == 1 ? 1 : n == 2 ? 2 : n == 3 ? 3 : n == 6 ? 4 : 5'],
	[
		'ar ary',
		6,
		'n == 0 ? 0 : n == 1 ? 1 : n == 2 ? 2 : n % 100 >= 3 && n % 100 <= 10 ? 3 : n % 100 >= 11 ? 4 : 5',
	],
];

/** The Plural-Forms header for a new .po file. */
export function pluralFormsFor(locale: string): string {
	const [, forms, rule] =
		rules.find(([languages]) =>
			languages.split(' ').some((each) => `${locale}_`.startsWith(`${each}_`)),
		) ?? [];
	return rule ? `nplurals=${forms}; plural=(${rule});` : defaultPluralForms;
}
