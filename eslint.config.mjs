import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of src may import only from those before it. */
const layers =
	`input manifest options output scripts styles engines discovery types outside-build php translations config
	report watch plugins scaffold move compare site verify deprecation jest i18n cli`.split(/\s+/);

export default typescript.config(
	{ ignores: ['lib', 'examples/*/dist', 'test/.artifacts', 'templates'] },
	js.configs.recommended,
	{ languageOptions: { globals: globals.node } },
	{ files: ['**/*.{ts,tsx}'], extends: [typescript.configs.strict] },
	{
		files: ['src/**/*.ts'],
		extends: [typescript.configs.recommendedTypeCheckedOnly],
		languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
		plugins: { 'import-x': importX },
		settings: {
			...importX.flatConfigs.typescript.settings,
			'import-x/resolver-next': [createTypeScriptImportResolver()],
		},
		rules: {
			'import-x/no-cycle': ['error', { ignoreExternal: true, commonjs: true }],
			'import-x/no-restricted-paths': [
				'error',
				{
					basePath: `${import.meta.dirname}/src`,
					zones: layers
						.slice(0, -1)
						.map((target, index) => ({ target, from: layers.slice(index + 1) })),
				},
			],
			// `export =` makes the factory callable from require(), and a require() at the point of use keeps
			// heavy libraries out of builds that do not need them.
			'@typescript-eslint/no-require-imports': 'off',
			'@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
		},
	},
	{
		files: ['examples/*/src/**', 'runtime/**', 'test/{browser,journey}/**', 'test/support/editor.js'],
		languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
	},
);
