import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scaffold } from '../support/command.js';
import { config, createProject, packageRoot, Project, run } from '../support/project.js';
import { block, stackFrame } from '../support/sources.js';

const home = 'node_modules/@wordpress/scripts';
const checkout = new Project(packageRoot);

/** A project with the checkout's wp-scripts under a number that no test has seen. */
function withRelease99(files) {
	const project = createProject(files);
	fs.unlinkSync(project.path(home));
	fs.cpSync(checkout.path(home), project.path(home), { recursive: true });
	fs.symlinkSync(
		checkout.path('node_modules'),
		path.join(project.dir, 'node_modules/@wordpress/node_modules'),
		'junction',
	);
	const manifest = { ...checkout.readJson(`${home}/package.json`), version: '99.0.0' };
	return project.write({ [`${home}/package.json`]: manifest });
}

test('an untested release gets one warning, and the clear error if its config has changed', async () => {
	const project = withRelease99({
		'webpack.config.js': config('src: { blocks: true }'),
		...block(
			'a',
			{ editorScript: 'file:./index.js', viewScriptModule: 'file:./view.js' },
			{ 'index.js': 'a();', 'view.js': 'b();' },
		),
	});

	const warned = await project.build();

	expect(warned.match(/@wordpress\/scripts 99\.0\.0: .*is tested with 30 to/g)).toHaveLength(1);
	expect(project.list()).toEqual(expect.arrayContaining(['blocks/a/index.js', 'blocks/a/view.js']));

	project.write({ [`${home}/config/webpack.config.js`]: 'module.exports = {};' });
	const { status, output } = await project.tryBuild();

	expect(status).not.toBe(0);
	expect(output).toMatch(/99\.0\.0: Its webpack config is not one .*\s+Fix: .*@wordpress\/scripts@35/);
	expect(output).not.toMatch(stackFrame);
});

test('npm accepts the package beside it', async () => {
	const { name, version, peerDependencies } = checkout.readJson('package.json');
	const peer = '@wordpress/scripts';
	const project = createProject({
		'package.json': { dependencies: { [name]: 'file:own', [peer]: 'file:later' } },
		'own/package.json': { name, version, peerDependencies: { [peer]: peerDependencies[peer] } },
		'later/package.json': { name: peer, version: '99.0.0' },
	});
	project.remove('node_modules');
	const args = ['install', '--offline', '--install-links', '--no-audit', '--prefix=.'];

	const { status, output } = await run('npm', args, { cwd: project.dir });

	expect(status, output).toBe(0);
});

test('init leaves a project on it', async () => {
	const devDependencies = { '@wordpress/scripts': '^99.0.0' };
	const project = withRelease99({
		'package.json': { name: 'acme', scripts: { build: 'wp-scripts build' }, devDependencies },
		...block('a', { editorScript: 'file:./index.js' }, { 'index.js': 'a();' }),
	});

	await scaffold(project, 'init', '--yes');

	expect(project.readJson('package.json').devDependencies).toMatchObject(devDependencies);
	expect(project.read('webpack.config.js')).toContain('wp-autopack');
});
