import { createRequire } from 'node:module';
import path from 'node:path';
import { orNothing } from '../input/problem.js';

interface JestConfig extends Record<string, unknown> {
	moduleNameMapper: Record<string, string>;
	transform: Record<string, string>;
	testPathIgnorePatterns: string[];
}

/** These keep blocks, stores or hooks. A page has one of each, and npm may have installed several. */
const stateful = ['block-editor', 'blocks', 'core-data', 'data', 'hooks', 'i18n', 'notices', 'rich-text'];

function singleCopies(fromProject: NodeJS.Require): Record<string, string> {
	const copies = stateful.flatMap((name) => {
		const file = orNothing(() => fromProject.resolve(`@wordpress/${name}`));
		return file ? [[`^@wordpress/${name}$`, file] as const] : [];
	});
	return Object.fromEntries(copies);
}

export function jestConfig(projectDir: string): JestConfig {
	const fromProject = createRequire(path.join(projectDir, 'package.json'));
	const fromWpScripts = createRequire(fromProject.resolve('@wordpress/scripts/package.json'));
	const defaults = fromWpScripts('@wordpress/jest-preset-default/jest-preset') as JestConfig;
	const { transform } = fromWpScripts('./config/jest-unit.config.js') as Partial<JestConfig>;
	return {
		...defaults,
		moduleNameMapper: {
			'\\.module\\.(p?css|s[ac]ss)$': require.resolve('./class-names.js'),
			'\\.svg\\?react$': require.resolve('./svg-component.js'),
			'\\.(p?css|s[ac]ss|svg|png|jpe?g|gif|webp|avif|woff2?|ttf|otf)(\\?.*)?$':
				require.resolve('./file.js'),
			...singleCopies(fromProject),
		},
		transform: {
			'/node_modules/.+\\.m?js$': require.resolve('./to-commonjs.js'),
			...(transform ?? defaults.transform),
		},
		transformIgnorePatterns: ['\\.cjs$'],
	};
}
