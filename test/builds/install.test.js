// The packed package, installed from the registry's dependencies outside the checkout, as the README says to.
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { config, packageRoot, Project, run, temporaryFolder } from '../support/project.js';
import { block, png, svg } from '../support/sources.js';

const pnpm = path.join(packageRoot, 'test/node_modules/.bin/pnpm');
// What `npm test` sets would point the package managers at this checkout.
const env = Object.fromEntries(
	Object.keys(process.env)
		.filter((name) => /^npm_(package|lifecycle|config_(local_)?prefix)/.test(name))
		.map((name) => [name, undefined]),
);

async function succeed(cwd, command, ...args) {
	const { status, output } = await run(command, args, { cwd, env });
	expect(status, output).toBe(0);
	return output;
}

/** Something for every loader and compiler, since each is a dependency that may have gone undeclared. */
const sources = {
	'webpack.config.js': config(
		`src: { blocks: true, 'site.pcss': true, 'inline.js?inline=true': true }, textDomain: 'acme', variables: { size: 2 }`,
	),
	...block(
		'a',
		{
			editorScript: 'file:./index.js',
			style: 'file:./style-index.css',
			viewScriptModule: 'file:./view.js',
		},
		{
			'index.tsx': `import { __ } from '@wordpress/i18n'; import { ReactComponent as Icon } from './icon.svg';
			import classes from './a.module.css'; import variables from 'wp-autopack/variables'; import './style.scss';
			/* translators: a label. */
			const label = <Icon className={classes.a} title={__('Label', 'acme')} />;
			show(label, variables.size, import('./lazy'));`,
			'lazy.js': `import './lazy.css'; lazy();`,
			'lazy.css': 'a { float: left }',
			'view.js': `import { store } from '@wordpress/interactivity'; store('acme');`,
			'style.scss': 'a { order: $size; background: url(./dot.png) }',
			'a.module.css': '.a { color: red }',
			'icon.svg': svg,
			'dot.png': png(),
		},
	),
	'src/site.pcss': '.a { & .b { order: $size } }',
	'src/inline.js': 'show("</script>");',
};

let tarball;

beforeAll(async () => {
	const folder = temporaryFolder();
	await succeed(packageRoot, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
	tarball = path.join(folder, fs.readdirSync(folder)[0]);
});

test.each([
	['npm', 'npm', [['install', '--save-dev', '--no-audit', '--no-fund']]],
	[
		'pnpm, without hoisting',
		pnpm,
		[
			['config', 'set', '--location=project', 'strictDepBuilds', 'false'],
			['add', '--save-dev'],
		],
	],
])(
	'installed with %s, it builds a project, and the same bytes from another path',
	{ timeout: 900_000 },
	async (_, manager, steps) => {
		const project = new Project(path.join(temporaryFolder(), 'acme')).write({
			...sources,
			'package.json': {
				name: 'acme',
				type: 'commonjs',
				scripts: { build: 'wp-scripts build', watch: 'wp-scripts start' },
			},
			...(manager === pnpm && { 'pnpm-workspace.yaml': 'hoist: false\n' }),
		});
		for (const step of steps) {
			const packages = step === steps.at(-1) ? [tarball, '@wordpress/scripts@35'] : [];
			await succeed(project.dir, manager, ...step, ...packages);
		}
		expect(
			await succeed(
				project.dir,
				manager,
				'run',
				'watch',
				...(manager === pnpm ? [] : ['--']),
				'--no-watch',
			),
		).toContain('compiled successfully');
		expect(await succeed(project.dir, manager, 'run', 'build')).toContain('compiled successfully');
		expect(project.read('dist/blocks/config.php')).toContain('acme_blocks_a-view-script-module');
		expect(project.read('dist/site.css')).toBe('.a .b{order:2}');

		const output = project.snapshot();
		project.remove('dist');
		const moved = new Project(path.join(temporaryFolder(), 'some/Déjà vu (2)/checkout'));
		fs.mkdirSync(path.dirname(moved.dir), { recursive: true });
		fs.renameSync(project.dir, moved.dir);
		await succeed(
			moved.dir,
			process.execPath,
			'node_modules/@wordpress/scripts/bin/wp-scripts.js',
			'build',
		);
		expect(moved.snapshot()).toEqual(output);
	},
);
