import fs from 'node:fs';
import path from 'node:path';

export interface Header {
	name?: string;
	textDomain?: string;
	domainPath?: string;
}

/** WordPress looks for headers in this many bytes. */
const headerBytes = 8192;

function field(text: string, name: string): string | undefined {
	const value = new RegExp(`^(?:[ \\t]*<\\?php)?[ \\t/*#@]*${name}:(.*)$`, 'im').exec(text)?.[1];
	return value?.replace(/(\*\/|\?>).*/, '').trim() || undefined;
}

/** The header of the plugin or theme in a folder. */
export function readHeader(folder: string): Header {
	const candidates = fs.readdirSync(folder).filter((name) => name === 'style.css' || name.endsWith('.php'));
	for (const file of candidates.sort().map((name) => path.join(folder, name))) {
		if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
			continue;
		}
		const text = new TextDecoder().decode(fs.readFileSync(file).subarray(0, headerBytes));
		const name = field(text, file.endsWith('.css') ? 'Theme Name' : 'Plugin Name');
		if (name) {
			return { name, textDomain: field(text, 'Text Domain'), domainPath: field(text, 'Domain Path') };
		}
	}
	return {};
}
