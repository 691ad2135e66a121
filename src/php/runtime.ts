import fs from 'node:fs';
import path from 'node:path';
import { hashOf, shortHash } from '../input/hash.js';
import { phpFile } from './literal.js';

export interface Runtime {
	file: string;
	namespace: string;
	code: string;
}

/**
 * The classes of runtime/ as one file. Its namespace is named after its content, so projects built with one release
 * share the classes, and those built with different releases never meet.
 */
export function bundleRuntime(): Runtime {
	const folder = path.join(__dirname, '../../runtime');
	const classes = fs
		.readdirSync(folder)
		.filter((name) => name.endsWith('.php'))
		.sort()
		.map((name) =>
			fs
				.readFileSync(path.join(folder, name), 'utf8')
				.replace(/\r/g, '')
				.replace(/^.*?namespace WpAutopack;\s*/s, '')
				.trim(),
		);
	const hash = shortHash(hashOf(classes.join()));
	const namespace = `WpAutopack\\Runtime_${hash}`;
	const code = phpFile('The classes that the loaders use.', ...classes).replace(
		/^defined\(/m,
		`namespace ${namespace};\n\n$&`,
	);
	return { file: `wp-autopack-runtime.${hash}.php`, namespace, code };
}
