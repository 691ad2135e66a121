import fs from 'node:fs';
import path from 'node:path';

export interface Header {
	name?: string;
	textDomain?: string;
	domainPath?: string;
}

export interface MainFile {
	name: string;
	kind: 'plugin' | 'theme';
	header: Header;
}

/** WordPress looks for headers in this many bytes. */
const headerBytes = 8192;

/** The value of a field such as "Text Domain", and where it stands. */
export function headerField(text: string, name: string): { value: string; offset: number } | undefined {
	const pattern = new RegExp(`^(?:[ \\t]*<\\?php)?[ \\t/*#@]*${name}:(.*)$`, 'im');
	const match = pattern.exec(text.slice(0, headerBytes));
	const value = match?.[1]?.replace(/(\*\/|\?>).*/, '').trim();
	return match && value ? { value, offset: match.index } : undefined;
}

/** The file in a folder that makes it a plugin or a theme. */
export function findMainFile(folder: string): MainFile | undefined {
	const candidates = fs.readdirSync(folder).filter((name) => name === 'style.css' || name.endsWith('.php'));
	for (const name of candidates.sort()) {
		const file = path.join(folder, name);
		if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
			continue;
		}
		const text = new TextDecoder().decode(fs.readFileSync(file).subarray(0, headerBytes));
		const field = (label: string) => headerField(text, label)?.value;
		const kind = name === 'style.css' ? 'theme' : 'plugin';
		const title = field(kind === 'theme' ? 'Theme Name' : 'Plugin Name');
		if (title) {
			const header = {
				name: title,
				textDomain: field('Text Domain'),
				domainPath: field('Domain Path'),
			};
			return { name, kind, header };
		}
	}
	return undefined;
}

/** The header of the plugin or theme in a folder. */
export function readHeader(folder: string): Header {
	return findMainFile(folder)?.header ?? {};
}
