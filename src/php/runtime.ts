import fs from 'node:fs';
import path from 'node:path';
import { hashOf, shortHash } from '../input/hash.js';
import { phpFile } from './literal.js';

export interface Runtime {
	file: string;
	namespace: string;
	code: string;
	/** The files that the loaders of earlier releases require. */
	compatibility: { file: string; code: string }[];
}

function phpFilesIn(folder: string): { file: string; code: string }[] {
	return fs
		.readdirSync(folder)
		.filter((name) => name.endsWith('.php'))
		.sort()
		.map((file) => ({ file, code: fs.readFileSync(path.join(folder, file), 'utf8').replace(/\r/g, '') }));
}

/**
 * The classes of runtime/ as one file. Its namespace is named after its content, so projects built with one release
 * share the classes, and those built with different releases never meet. The file keeps its name and returns that of
 * its main class, so a loader that OPcache holds from before a deploy finds it and can use it.
 */
export function bundleRuntime(): Runtime {
	const folder = path.join(__dirname, '../../runtime');
	const classes = phpFilesIn(folder)
		.map(({ code }) => code.replace(/^.*?namespace WpAutopack;\s*/s, '').trim())
		.join('\n\n');
	const namespace = `WpAutopack\\Runtime_${shortHash(hashOf(classes))}`;
	const exemption = 'WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedNamespaceFound';
	const code = phpFile(
		'The classes that the loaders use.',
		`if ( ! class_exists( Package::class, false ) ) {\n${classes.replace(/^(?=.)/gm, '\t')}\n}`,
		'return Package::class;',
	).replace(
		/^defined\(/m,
		`namespace ${namespace}; // phpcs:ignore ${exemption} -- named after its content.\n\n$&`,
	);
	return {
		file: 'wp-autopack-runtime.php',
		namespace,
		code,
		compatibility: phpFilesIn(path.join(folder, 'compatibility')),
	};
}
