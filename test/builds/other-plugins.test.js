import { expect, test } from 'vitest';
import { config, createProject, differences } from '../support/project.js';
import { block, largeModule, png } from '../support/sources.js';

const sources = {
	...block(
		'a',
		{
			editorScript: 'file:./index.js',
			style: 'file:./style-index.css',
			viewScriptModule: 'file:./view.js',
		},
		{
			'index.js': `import './style.css'; import { big } from '../../big.js'; use(big, import('./lazy.js'));`,
			'style.css': 'a { left: 0; background: url(../../media/dot.png) }',
			'lazy.js': `import './lazy.css';`,
			'lazy.css': 'b { left: 0 }',
			'view.js': `import dot from '../../media/dot.png'; use(dot, import('../../big.js'));`,
			'template.php': '<p></p>',
		},
	),
	'src/site.js': `import { big } from './big.js'; use(big);`,
	'src/big.js': largeModule('big'),
	'src/media/dot.png': png(),
};
const entries = `src: { blocks: true, 'site.js': { bundleAnalyzer: true }, media: { directoryLayout: 'assets' } }`;

/** Added after the factory has returned, as some configs do. */
const withPlugin = (options, body) => `${config(options)}
	module.exports.plugins.push({ apply(compiler) {
		compiler.hooks.thisCompilation.tap('other', (compilation) =>
			compilation.hooks.processAssets.tap({ name: 'other', stage: 1e6 }, () => { ${body} }),
		);
	} });`;

test.each([
	['build', ''],
	['build', 'sharedChunks: true, fingerprint: true,'],
	['start --no-watch', 'sharedChunks: true,'],
])("a config's plugin sees every file of %s %s and changes none by looking", async (command, options) => {
	const project = createProject({ ...sources, 'webpack.config.js': config(options + entries) });
	const args = command.split(' ');
	await project.build({ args });
	const alone = project.snapshot();

	const list = `require('node:fs').writeFileSync('seen.json', JSON.stringify(Object.keys(compilation.assets)));`;
	project.write({ 'webpack.config.js': withPlugin(options + entries, list) });
	await project.build({ args });
	expect(differences(project.snapshot(), alone)).toEqual([]);
	const seen = project.readJson('seen.json').map((name) => name.split('?')[0]);
	expect([...seen, 'wp-autopack-output.json'].sort()).toEqual(project.list());
});

test('what a plugin does to a generated file is written', async () => {
	const change = `compilation.deleteAsset('assets-manifest.json');
		compilation.updateAsset('unified-loader.php', (old) => new compiler.webpack.sources.RawSource(old.source() + '// stamped'));`;
	const project = createProject({ ...sources, 'webpack.config.js': withPlugin(entries, change) });
	await project.build();
	expect(project.read('dist/unified-loader.php')).toMatch(/\/\/ stamped$/);
	expect(project.exists('dist/assets-manifest.json')).toBe(false);
});
