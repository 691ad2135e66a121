import fs from 'node:fs';
import path from 'node:path';
import { hashOnDisk } from '../output/disk.js';

/** What a build reads once, as it starts. */
const readOnce =
	/^(package\.json|composer\.json|\.?browserslist(rc)?|\.(babel|postcss|cssnano|svgr)rc(\..+)?|(babel|postcss|cssnano|svgr|svgo)\.config\..+)$/;

/** Calls back with the name of a config file, or of a module that one loads, once it has other bytes. Gives a function that ends it. */
export function watchConfigFiles(configFile: string, onChange: (name: string) => void): () => void {
	const folder = path.dirname(configFile);
	const ownFolder = path.join(__dirname, '../../');
	const loaded = Object.keys(require.cache).filter(
		(file) => !file.startsWith(ownFolder + 'lib') && !/[\\/]node_modules[\\/]/.test(file),
	);
	const read = () => {
		const beside = fs.existsSync(folder)
			? fs.readdirSync(folder).filter((name) => readOnce.test(name))
			: [];
		const files = [configFile, ...loaded, ...beside.map((name) => path.join(folder, name))];
		return new Map(
			files.map((file) => [file, fs.existsSync(file) ? hashOnDisk(fs.realpathSync(file)) : undefined]),
		);
	};
	let known = read();
	// By polling, which also sees a file that an editor replaces, or one that is yet to be made.
	const timer = setInterval(() => {
		const now = read();
		const changed = [...now.keys(), ...known.keys()].find((file) => now.get(file) !== known.get(file));
		known = now;
		if (changed) {
			onChange(path.relative(folder, changed));
		}
	}, 500).unref();
	return () => clearInterval(timer);
}
