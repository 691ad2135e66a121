import { createHash } from 'node:crypto';

/** The German file for the script at `builtPath`, named as WP-CLI names it. */
export function scriptTranslation(builtPath, messages, folder = 'languages') {
	const name = `${folder}/acme-de_DE-${createHash('md5').update(builtPath).digest('hex')}.json`;
	const entries = Object.entries(messages).map(([original, translation]) => [original, [translation]]);
	const header = { domain: 'messages', lang: 'de_DE' };
	return { [name]: { locale_data: { messages: { '': header, ...Object.fromEntries(entries) } } } };
}
