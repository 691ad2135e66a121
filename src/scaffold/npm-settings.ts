// Fields of package.json without which npm's first install prints pages of warnings about things that work.
import { asObject } from '../input/json.js';
import type { PackageJson } from './package-json.js';

const fields = {
	// The peer range of wp-scripts' css-loader ends before Rspack 2.
	overrides: {
		'css-loader': { '@rspack/core': '>=1' },
	},
	// None of these install scripts has to run.
	allowScripts: { '@parcel/watcher': false, 'core-js': false, 'core-js-pure': false, esbuild: false },
};

/** What the project has said of a package stays. */
export function addNpmSettings({ data }: PackageJson): void {
	for (const [field, settings] of Object.entries(fields)) {
		const own = asObject(data[field]);
		const isOpen = ([name]: [string, unknown]) =>
			!Object.keys(own).some((key) => `${key}@`.startsWith(`${name}@`));
		data[field] = { ...own, ...Object.fromEntries(Object.entries(settings).filter(isOpen)) };
	}
}
