// SEED=7 tries other sources.
import { parse } from 'acorn';
import { beforeAll, expect, test } from 'vitest';
import { buildWithPlainWpScripts } from '../support/plain-wp-scripts.js';
import { config, createProject } from '../support/project.js';
import { generateScripts, reportsOf } from '../support/script-generator.js';
import { dependenciesOf } from '../support/sources.js';

const count = 250;
const sources = generateScripts(Number(process.env.SEED ?? 1), count);
let oracle;

beforeAll(async () => {
	oracle = await buildWithPlainWpScripts(sources);
});

async function build(files = {}) {
	const project = createProject({
		...sources,
		...files,
		'webpack.config.js': config(`src: { 'index.js': true }`),
	});
	await project.build();
	return project;
}

function expectSameReports(code) {
	const [found, expected] = [code, oracle.read('build/index.js')].map(reportsOf);
	expect(Object.values(expected).filter((reports) => reports.length > 0)).toHaveLength(count);
	for (const [name, reports] of Object.entries(expected)) {
		expect(found[name], sources[`src/${name}`]).toEqual(reports);
	}
}

test('generated JSX and TypeScript give the values and dependencies that they give after wp-scripts', async () => {
	const project = await build();
	expectSameReports(project.read('dist/index.js'));
	expect(project.read('dist/index.js')).not.toContain('DEVONLY');
	const handles = oracle.read('build/index.asset.php').match(/(?<=')(?:react|wp-)[\w-]*/g);
	expect(dependenciesOf(project, 'index')).toEqual(handles);
});

test('for Internet Explorer they give the same values, from ES5', async () => {
	// Packages are left as they are, so this one is among the sources here.
	const code = (
		await build({
			'.browserslistrc': 'ie 11',
			'node_modules/other-jsx/index.js': `module.exports = require('../../src/other-jsx.js');`,
			'node_modules/other-jsx/jsx-runtime.js': `module.exports = require('../../src/other-jsx.js');`,
			'src/other-jsx.js': sources['node_modules/other-jsx/index.js'],
		})
	).read('dist/index.js');
	expect(() => parse(code, { ecmaVersion: 5 })).not.toThrow();
	expectSameReports(code);
});
