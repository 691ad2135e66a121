// A new release of webpack or Rspack that changes a default fails this test. Then set the option in
// src/engines/rspack-defaults.ts, or add the line to the list with the reason why scripts mean the same without that.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { config, createProject, packageRoot } from '../support/project.js';

const listed = fs.readFileSync(new URL('../fixtures/engine-differences.txt', import.meta.url), 'utf8');

/** Runs in the build. Plugins and rules are the package's own, and the two settings of the terminal are the machine's. */
function writeOptions(compiler) {
	compiler.hooks.done.tap('test', () => {
		const { output, module } = compiler.options;
		const { assetModuleFilename: name } = output;
		const followsOurNames = /^(html|htmlChunk|workerChunk)Filename$/;
		const names = Object.entries(output).map(([key, value]) => [
			key,
			followsOurNames.test(key) ? '…' : (value?.replace?.(output.uniqueName, '<name>') ?? value),
		]);
		const options = {
			...compiler.options,
			module: { ...module, rules: undefined },
			output: {
				...Object.fromEntries(names),
				assetModuleFilename: name.call?.(null, { filename: 'a.pdf' }) ?? name,
			},
		};
		const text = JSON.stringify(options, (key, value) => {
			if (['plugins', 'minimizer', 'stream', 'colors'].includes(key)) {
				return undefined;
			}
			if (key === 'conditionNames') {
				return [...new Set(value)].sort();
			}
			const isSpelledOut = value instanceof RegExp || value === Infinity;
			return typeof value === 'function' ? 'function' : isSpelledOut ? String(value) : value;
		});
		process.getBuiltinModule('fs').writeFileSync(`${output.module ? 'module' : 'script'}.json`, text);
	});
}

const isObject = (value) => value?.constructor === Object;
const shown = (value) => (isObject(value) ? '{…}' : (JSON.stringify(value) ?? '-'));

/** A line for each option in which the two differ: its name, webpack's value and Rspack's. */
function differences(webpack, rspack, option = '') {
	if (isObject(webpack) && isObject(rspack)) {
		return Object.keys({ ...webpack, ...rspack }).flatMap((key) =>
			differences(webpack[key], rspack[key], option ? `${option}.${key}` : key),
		);
	}
	if (option === 'module.defaultRules') {
		const [ofWebpack, ofRspack] = [webpack, rspack].map((rules) =>
			rules.map((rule) => JSON.stringify(rule)),
		);
		return [
			...ofWebpack.filter((rule) => !ofRspack.includes(rule)).map((rule) => `${option} ${rule} -`),
			...ofRspack.filter((rule) => !ofWebpack.includes(rule)).map((rule) => `${option} - ${rule}`),
		];
	}
	return shown(webpack) === shown(rspack) ? [] : [`${option} ${shown(webpack)} ${shown(rspack)}`];
}

test('each option that the engines resolve differently is listed, with its reason', async () => {
	const project = createProject({
		'webpack.config.js': config(
			`src: { 'a.js': true, 'b.js': { module: true } }, webpack: { plugins: [{ apply: ${writeOptions} }] }`,
		),
		'src/a.js': 'run();',
		'src/b.js': 'run();',
	});
	const optionsOf = async (engine, args) => {
		await project.build({ engine, args });
		const read = (kind) => project.read(`${kind}.json`).replaceAll(packageRoot, '<package>');
		return ['script', 'module'].map((kind) => JSON.parse(read(kind)));
	};
	const found = new Set();
	for (const args of [['build'], ['start', '--no-watch']]) {
		const [webpack, rspack] = [await optionsOf('webpack', args), await optionsOf('rspack', args)];
		webpack
			.flatMap((options, index) => differences(options, rspack[index]))
			.forEach((line) => found.add(line));
	}

	const groups = listed.trim().split('\n\n');
	expect(groups.filter((group) => !group.startsWith('# '))).toEqual([]);
	const lines = groups.flatMap((group) => group.split('\n')).filter((line) => !line.startsWith('# '));
	expect([...found].sort()).toEqual(lines.sort());
});
