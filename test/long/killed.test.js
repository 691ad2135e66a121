import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { config, createProject, packageRoot } from '../support/project.js';
import { runPhp } from '../support/php-runtime.js';
import { block } from '../support/sources.js';

/** Two states of a project that share no built name: going from one to the other writes and prunes every kind of file. */
function sources(state) {
	const entries = `blocks: true, 'extensions-${state}': { directoryLayout: 'extensions' }, '${state}.js': true`;
	const files = {
		'index.js': `${state}();`,
		'style.css': `.${state} { float: left }`,
		'template.php': state,
	};
	return {
		'webpack.config.js': config(`fingerprint: true, src: { ${entries} }`),
		...block(state, { script: 'file:./index.js', style: 'file:./style.css' }, files),
		[`src/extensions-${state}/core-quote-setup.php`]: '<?php',
		[`src/${state}.js`]: `${state}();`,
	};
}

/** The output files that a loader names, directly or through the files that it reads. */
function namedFiles(output, loader, found = new Set()) {
	const text = output[loader] ?? '';
	const beside = [...text.matchAll(/__DIR__ \. '\/([^']+)'/g)].map(([, name]) =>
		path.posix.join(path.posix.dirname(loader), name),
	);
	const fromRoot = [
		...text.matchAll(/(?:'(?:file|render|setup)' =>|add_\w+\(|\$url \.) '(?!file:)([^']+)'/g),
	].map(([, name]) => name);
	for (const name of [
		...beside,
		...fromRoot,
		...(loader === 'assets-loader.php' ? ['assets-map.php'] : []),
	]) {
		if (!found.has(name) && found.add(name) && /(loader|config|map)\.php$/.test(name)) {
			namedFiles(output, name, found);
		}
	}
	return found;
}

test('a build that is killed leaves loaders that parse and name only files that exist, and the next one recovers', async () => {
	const project = createProject(sources('first'));
	await project.build();
	fs.cpSync(project.path('dist'), project.path('before'), { recursive: true });
	project.remove('src');
	project.write(sources('second'));
	const preload = `--require ${JSON.stringify(path.join(packageRoot, 'test/support/kill-at.cjs'))}`;
	const buildUntil = (step) =>
		project.tryBuild({
			env: { NODE_OPTIONS: preload, KILL_AT_STEP: step, KILL_IN: project.path('dist') },
		});
	const { output: report } = await buildUntil(0);
	expect(report).toMatch(/\d+ steps/);
	const steps = Number(/(\d+) steps/.exec(report)[1]);
	const finished = project.snapshot();
	expect(namedFiles(finished, 'unified-loader.php').size).toBeGreaterThan(12);

	const loaders = new Set();
	const [moments] = fc.sample(
		fc.uniqueArray(fc.integer({ min: 1, max: steps }), { minLength: 30, maxLength: 30 }),
		{ seed: 20261220, numRuns: 1 },
	);
	for (const step of moments) {
		project.remove('dist');
		fs.cpSync(project.path('before'), project.path('dist'), { recursive: true });
		expect((await buildUntil(step)).status, `step ${step}`).not.toBe(0);
		const output = project.snapshot();
		expect(output).toHaveProperty(['unified-loader.php']);
		for (const loader of Object.keys(output).filter((name) => name.endsWith('-loader.php'))) {
			expect(
				[...namedFiles(output, loader)].filter((name) => !(name in output)),
				`${loader} at step ${step}`,
			).toEqual([]);
		}
		Object.keys(output)
			.filter((name) => name.endsWith('.php'))
			.forEach((name) => loaders.add(output[name]));
		await project.build();
		expect(project.snapshot(), `after step ${step}`).toEqual(finished);
	}

	project.write({ 'seen.json': [...loaders] });
	const parse = `foreach (json_decode(file_get_contents('/project/seen.json')) as $code) { token_get_all($code, TOKEN_PARSE); } echo 'parsed';`;
	expect(await runPhp(parse, { mounts: { '/project': project.dir } })).toBe('parsed');
});
