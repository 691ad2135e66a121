import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageRoot } from '../../support/project.js';
import { build, configFor, createSite, load, ManifestPlugin } from './on-webpack.js';

const page = fs.readFileSync(path.join(packageRoot, 'docs/manifest.md'), 'utf8');
const sectionOn = (tool) => page.split(/^### /m).find((text) => text.startsWith(`${tool} `));

/** The cells of the table that begins with `header`, in the section of docs/manifest.md on a tool. */
function tableOf(tool, header) {
	const table = sectionOn(tool)
		.split('\n\n')
		.find((text) => text.startsWith(`| ${header} |`));
	const cellsOf = (line) => line.split(/(?<!\\)\|/).map((cell) => cell.trim().replaceAll('\\|', '|'));
	return table
		.trim()
		.split('\n')
		.slice(2)
		.map((line) => cellsOf(line).slice(1, -1));
}

function evaluate(code, project) {
	return new Function('__dirname', 'yaml', `return { ${code} }`)(project.dir, load('js-yaml'));
}

function keepInMemory(compiler) {
	const { createFsFromVolume, Volume } = load('memfs');
	compiler.hooks.initialize.tap('test', () => {
		const memory = createFsFromVolume(new Volume());
		// assets-webpack-plugin calls a method that memfs has dropped.
		memory.mkdirp = (folder, done) => memory.mkdir(folder, { recursive: true }, done);
		compiler.outputFileSystem = memory;
	});
}

function buildWith(plugin, project, { config, inMemory }) {
	const { plugins = [], ...rest } = config();
	return build(configFor(project, { ...rest, plugins: [...plugins, inMemory && keepInMemory, plugin] }));
}

/** Runs a tool on a fresh site, and gives the manifests that it has left on disk by their paths. */
async function manifestsAfter(run, { files, asText }) {
	const project = createSite(files);
	await run(project);
	project.remove('node_modules');
	const written = project.list('.').filter((file) => file.endsWith('.json') && file !== 'package.json');
	return Object.fromEntries(
		written.map((file) => [file, asText ? project.read(file) : project.readJson(file)]),
	);
}

/**
 * Tests each row of a tool's table of options as it is printed: both sides give the same manifest, and the row makes a
 * difference to it. `rows` has, by the start of a row's first cell, what that row needs to show, or its own test.
 */
export function testOptionRows(tool, { rows = {}, ...common }) {
	const [, start] = /Start from `\{(.*?)\}`/.exec(sectionOn(tool));
	const codeIn = (cell) => /^`(.*)`$/.exec(cell)[1];
	const theirsWith = (code, setup) =>
		manifestsAfter((project) => {
			const options = { ...setup.theirs, ...evaluate(code, project) };
			return (
				setup.runTheirs?.(project, options, code) ?? buildWith(setup.create(options), project, setup)
			);
		}, setup);
	const oursWith = (code, setup) =>
		manifestsAfter((project) => {
			const options = { ...evaluate(start, project), ...setup.ours, ...evaluate(code, project) };
			return buildWith(new ManifestPlugin(options), project, setup);
		}, setup);

	describe('the table of options', () => {
		let plain;
		const theirsByDefault = () => (plain ??= theirsWith('', common));

		test('what to start from', async () => {
			expect(await oursWith('', common)).toEqual(await theirsByDefault());
			expect(await theirsByDefault()).not.toEqual({});
		});

		test.each(tableOf(tool, 'Theirs'))('%s', async (left, right) => {
			const [, own] = Object.entries(rows).findLast(([name]) => left.includes(`\`${name}`)) ?? [];
			if (typeof own === 'function') {
				return own();
			}
			const setup = { ...common, ...own };
			const theirs = await theirsWith(codeIn(left), setup);
			const ourCode = { 'The same': codeIn(left), Nothing: '' }[right] ?? codeIn(right);
			expect(await oursWith(ourCode, setup)).toEqual(theirs);
			expect(theirs).not.toEqual(await (own ? theirsWith('', setup) : theirsByDefault()));
		});

		if (common.create) {
			test('has every option for which the tool has a default', () => {
				const isMissing = (name) =>
					!tableOf(tool, 'Theirs').some(([left]) => left.includes(`${name}:`));
				expect(Object.keys(common.create({}).options).filter(isMissing)).toEqual([]);
			});
		}
	});
}

/** `define` is given `rows(cases, test)`, and must name every case in the tool's table of differences. */
export function describeDifferences(tool, define) {
	describe('differs on purpose', () => {
		const tested = [];
		define((cases, run) => {
			tested.push(...cases);
			test(cases.join('; '), run);
		});
		test('every row has a test', () => {
			expect(tested.sort()).toEqual(
				tableOf(tool, 'Case')
					.map(([name]) => name)
					.sort(),
			);
		});
	});
}
