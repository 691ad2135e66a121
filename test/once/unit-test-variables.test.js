import path from 'node:path';
import { expect, test } from 'vitest';
import { config, createProject, packageRoot, run, wpScripts } from '../support/project.js';

const theme = { settings: { layout: { wideSize: '70rem' } } };
const check = `import variables from 'wp-autopack/variables';
test('variables', () => {
	expect(variables.ink).toBe('red');
	expect(variables.wp.raw.layout['wide-size']).toBe('70rem');
});`;

const node = (project, args, options) => run(process.execPath, args, { cwd: project.dir, ...options });
const printAll = ['-p', `require('wp-autopack/variables')`];

test("wp-scripts' Jest gets the variables of the config", async () => {
	const project = createProject({
		'webpack.config.js': `console.log('Loading');\n${config(`src: {}, variables: { ink: 'red' }`)}`,
		'theme.json': theme,
		'src/a.test.js': check,
	})
		.link('@wordpress/jest-preset-default', '@wordpress/babel-preset-default')
		.install();
	const { status, output } = await node(project, [wpScripts, 'test-unit-js']);
	expect(output).toMatch(/Tests: +1 passed/);
	expect(status).toBe(0);
});

test('Vitest gets those of variables.js, through a config that is a module and a function', async () => {
	const project = createProject({
		'webpack.config.mjs': `import wrapper from 'wp-autopack';
			export default async () => wrapper({ srcDir: 'src', outputDir: 'dist', src: {} });`,
		'theme.json': theme,
		'src/variables.js': `export default { ink: 'red' };`,
		'src/a.test.js': check,
	}).install();
	const vitest = path.join(packageRoot, 'node_modules/vitest/vitest.mjs');
	const { status, output } = await node(project, [vitest, 'run', '--globals']);
	expect(output).toMatch(/Tests +1 passed/);
	expect(status).toBe(0);
});

test('without a config, the module is empty and a warning says how to name one', async () => {
	const project = createProject({ 'tools/build.js': config(`src: {}, variables: { ink: 'red' }`) });
	const { status, output } = await node(project, printAll);
	expect(status).toBe(0);
	expect(output).toMatch(/has none\.\s+Fix: .*WP_AUTOPACK_CONFIG/);
	expect(output).toMatch(/^\{\}$/m);
	const env = { WP_AUTOPACK_CONFIG: 'tools/build.js' };
	expect(await node(project, printAll, { env })).toEqual({ status: 0, output: `{ ink: 'red' }\n` });
});

test('with a broken variables.js, the module is empty and a warning names the file', async () => {
	const project = createProject({ 'webpack.config.js': config('src: {}'), 'variables.js': 'absent;' });
	const { status, output } = await node(project, printAll);
	expect(status).toBe(0);
	expect(output).toMatch(/variables.js:1: .*absent is not defined/);
	expect(output).toMatch(/^\{\}$/m);
});

test('a config that itself imports the variables builds', async () => {
	const project = createProject({
		'webpack.config.js': `require('wp-autopack/variables');\n${config(`src: { 'a.js': true }, variables: { ink: 'red' }`)}`,
		'src/a.js': `import variables from 'wp-autopack/variables'; show(variables.ink);`,
	});
	expect(await project.build()).not.toContain('[wp-autopack] wp-autopack/variables');
	expect(project.read('dist/a.js')).toContain('red');
});
