import { createHash } from 'node:crypto';
import vm from 'node:vm';

/** A 1×1 image. `variant` gives it other bytes. */
export function png(variant = '') {
	const base64 =
		'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
	return Buffer.concat([Buffer.from(base64, 'base64'), Buffer.from(variant)]);
}

export const svg =
	'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><circle cx="4" cy="4" r="3"/></svg>';

/** The files of a block in src/blocks/{slug}. */
export function block(slug, metadata = {}, files = {}) {
	const all = {
		'block.json': { apiVersion: 3, name: `acme/${slug.replace(/.*\//, '')}`, title: slug, ...metadata },
		...files,
	};
	return Object.fromEntries(
		Object.entries(all).map(([name, content]) => [`src/blocks/${slug}/${name}`, content]),
	);
}

export const versionOf = (bytes) => createHash('sha256').update(bytes).digest('hex').slice(0, 20);

/** Runs a built script with these globals, and gives them afterwards. */
export function execute(code, globals = {}) {
	const window = vm.createContext(globals);
	Object.assign(window, { window, self: window });
	vm.runInContext(code, window);
	return window;
}

/** The dependencies in a script's .asset.php. */
export function dependenciesOf(project, stem) {
	const [, list] = /'dependencies' => (.*),\s+'version'/s.exec(project.read(`dist/${stem}.asset.php`));
	return [...list.matchAll(/'([^']+)'(?! =>)/g)].map(([, name]) => name);
}

export const stackFrame = /^\s+at .*:\d+:\d+\)?$/m;

/** Breaks out of any attribute or element that prints it unescaped. */
export const hostile = `"'><img src=x onerror=alert(1)></script></style>&`;

/** A small generator of numbers in [0, 1), so that a seed names a whole run. */
export function seeded(seed) {
	return () => {
		seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
		return seed / 2 ** 32;
	};
}

/** A module too large to be copied into each entry that imports it. Its code holds `name` even when minified. */
export const largeModule = (name, code = '') =>
	`${code}\nexport const ${name} = ${JSON.stringify(`${name}-library`.padEnd(6000, '.'))}.split('');`;

export const largeSheet = (name) =>
	Array.from({ length: 200 }, (_, index) => `.${name}-${index} { margin-left: ${index}px }`).join('\n');
