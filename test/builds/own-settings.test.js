import { expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';

test("a dependency plugin's options are obeyed, and a setting without effect gets a warning", async () => {
	const project = createProject({
		'webpack.config.js': `const Plugin = require('@wordpress/dependency-extraction-webpack-plugin');
			${config(`src: { 'a.js': true }, webpack: {
				output: { cssFilename: 'css/[name].css' },
				plugins: [
					new Plugin({ injectPolyfill: true, combineAssets: true }),
					new Plugin({ outputFormat: 'json', outputFilename: 'meta/[name].json', externalizedReport: true }),
				],
			}`)}`,
		'src/a.js': `import { select } from '@wordpress/data'; select();`,
	}).link('@wordpress/dependency-extraction-webpack-plugin');
	expect(await project.build()).toMatch(
		/webpack\.output\.cssFilename: This setting has no effect.*styleDestination/s,
	);
	expect(project.read('dist/a.asset.php')).toContain("'wp-data', 'wp-polyfill'");
	expect(project.read('dist/assets.php')).toMatch(/'a.js' =>.*'wp-data', 'wp-polyfill'/s);
	expect(project.readJson('dist/meta/a.json').dependencies).toEqual(['wp-data', 'wp-polyfill']);
	expect(project.readJson('dist/externalized-dependencies.json')).toEqual(['@wordpress/data']);
});

test("a dependency plugin's version follows the entry's CSS, as that of the .asset.php does", async () => {
	const project = createProject({
		'webpack.config.js': `const Plugin = require('@wordpress/dependency-extraction-webpack-plugin');
			${config(`src: { 'a.js': true }, fingerprint: true, webpack: {
				plugins: [new Plugin({ outputFormat: 'json', outputFilename: 'meta/[name].json' })],
			}`)}`,
		'src/a.js': `import './a.css'; run();`,
	}).link('@wordpress/dependency-extraction-webpack-plugin');
	const versions = [];
	for (const side of ['top', 'left']) {
		await project.write({ 'src/a.css': `a { ${side}: 0 }` }).build();
		const { version } = project.readJson('dist/meta/a.json');
		const script = project.readJson('dist/assets-manifest.json')['a.js'];
		expect(project.read(`dist/${script.replace(/js$/, 'asset.php')}`)).toContain(`'${version}'`);
		versions.push(version);
	}
	expect(versions[0]).not.toBe(versions[1]);
});

test('mistakes in sources and in the paths of styles are named', async () => {
	const project = createProject({
		'webpack.config.js': config(`src: {
			'a.js': { sources: ['./missing.js'] },
			'b.css': { sources: ['b.js'] },
			'c.js': { sources: ['b.js'], styleDestination: '../c.css' },
			'd.css': { styleDestination: 'e.css' },
		}`),
		'src/b.js': '',
		'src/d.css': '',
	});
	const { status, output } = await project.tryBuild();
	expect(status).toBe(1);
	for (const message of [
		'missing.js does not exist',
		'cannot hold them',
		'outside the output folder',
		'does not apply to a style',
	]) {
		expect(output).toContain(message);
	}
});
