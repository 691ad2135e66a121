import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { config, createProject, run } from '../support/project.js';
import { block, dependenciesOf, execute, stackFrame, svg } from '../support/sources.js';
import { cachedFolder } from '../support/wordpress-files.js';

/** What a build loads, and the checkout lacks or has in another major version. */
const ownDependencies = [
	'@wordpress/dependency-extraction-webpack-plugin',
	'babel-loader',
	'clean-webpack-plugin',
	'cross-spawn',
	'resolve-bin',
	'rtlcss-webpack-plugin',
	'sass-loader',
];

async function succeed(command, args, cwd) {
	const { status, output } = await run(command, args, { cwd });
	expect(status, output).toBe(0);
}

/**
 * The published release, fetched once. A whole install would bring its linters and test runners, over a thousand
 * packages. The folder lies within the checkout, which therefore supplies webpack and the other shared dependencies.
 */
async function release(version) {
	const folder = await cachedFolder(`wp-scripts-${version}`, async (draft) => {
		await succeed('npm', ['pack', `@wordpress/scripts@${version}`], draft);
		await succeed('tar', ['-xzf', `wordpress-scripts-${version}.tgz`], draft);
		const { dependencies } = JSON.parse(
			fs.readFileSync(path.join(draft, 'package/package.json'), 'utf8'),
		);
		const wanted = ownDependencies.map((name) => `${name}@${dependencies[name]}`);
		fs.writeFileSync(path.join(draft, 'package.json'), '{}');
		await succeed(
			'npm',
			['install', '--ignore-scripts', '--legacy-peer-deps', '--no-audit', ...wanted],
			draft,
		);
	});
	return path.join(folder, 'package');
}

async function projectWith(version, files) {
	const project = createProject(files);
	const link = project.path('node_modules/@wordpress/scripts');
	fs.unlinkSync(link);
	fs.symlinkSync(await release(version), link, 'junction');
	return project;
}

test('the first published release 30 builds blocks, modules, styles and SVG components', async () => {
	const project = await projectWith('30.0.2', {
		'webpack.config.js': config(`textDomain: 'acme', src: { blocks: true }`),
		...block(
			'card',
			{
				editorScript: 'file:./index.js',
				style: 'file:./style-index.css',
				viewScriptModule: 'file:./view.js',
			},
			{
				'index.tsx': `import { __ } from '@wordpress/i18n';
					import { ReactComponent as Icon } from './icon.svg';
					import './style.scss';
					window.result = [<p title={__('Card', 'acme')} />, typeof Icon, SCRIPT_DEBUG];`,
				'icon.svg': svg,
				'style.scss': '.card { &__title { margin-left: 1px } }',
				'view.js': `import { store } from '@wordpress/interactivity'; store('acme');`,
			},
		),
	}).then((created) => created.write({ 'dist/mine.txt': 'Not written by a build.' }));
	await project.build();
	const globals = { wp: { i18n: { __: String } }, React: {}, ReactJSXRuntime: { jsx: (...all) => all } };
	expect(execute(project.read('dist/blocks/card/index.js'), globals).result).toEqual([
		['p', { title: 'Card' }],
		'function',
		false,
	]);
	expect(dependenciesOf(project, 'blocks/card/index')).toEqual(['react', 'react-jsx-runtime', 'wp-i18n']);
	expect(dependenciesOf(project, 'blocks/card/view')).toEqual(['@wordpress/interactivity']);
	expect(project.read('dist/blocks/card/style-index-rtl.css')).toContain('.card__title{margin-right:1px}');
	expect(project.list()).toEqual(expect.arrayContaining(['unified-loader.php', 'mine.txt']));
	expect(project.list().filter((file) => file.endsWith('.css'))).toHaveLength(2);
});

test('release 29 gets the command that upgrades it', async () => {
	const project = await projectWith('29.0.0', {
		'webpack.config.js': config(`src: { 'a.js': true }`),
		'src/a.js': '',
	});
	const { status, output } = await project.tryBuild();
	expect(status).not.toBe(0);
	expect(output).toMatch(
		/@wordpress\/scripts 29\.0\.0: .*release 30.*\n.*npm (i|install) .*@wordpress\/scripts@35/,
	);
	expect(output).not.toMatch(stackFrame);
});
