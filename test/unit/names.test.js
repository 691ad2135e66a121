import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { discover } from '../../lib/discovery/index.js';
import { resolveSettings } from '../../lib/options/settings.js';
import { createProject } from '../support/project.js';

// Few names, each of which is what another would be renamed to, or what is written beside it.
const stem = fc.constantFrom('a', 'A', 'a-rtl', 'a-2', 'a-ts', 'a-scss', 'style-a', 'one-a', 'a-imports');
const script = fc.tuple(stem, fc.constantFrom('.js', '.ts', '.tsx')).map((parts) => parts.join(''));
const style = fc.tuple(stem, fc.constantFrom('.css', '.scss', '.pcss')).map((parts) => parts.join(''));
const upTo = (count, item, selector = (name) => name.toLowerCase()) =>
	fc.uniqueArray(item, { maxLength: count, selector });

const sources = fc.record({
	plain: upTo(
		8,
		fc.record({
			folder: fc.constantFrom('one', 'two', 'deep/one'),
			file: fc.oneof(script, style),
			flat: fc.boolean(),
			module: fc.boolean(),
		}),
		({ folder, file }) => `${folder}/${file}`.toLowerCase(),
	),
	blocks: upTo(
		4,
		fc.record({
			name: fc.constantFrom('acme/a', 'other/a', 'acme/a-editor', 'acme/other-a', 'acme/a-view'),
			files: upTo(6, fc.oneof(script, style)),
		}),
		({ name }) => name,
	),
	extensions: upTo(
		5,
		fc.constantFrom(
			'core-a-script.js',
			'core-a-script.ts',
			'core-a-style.css',
			'core-a-style.scss',
			'core-a-view-script.js',
			'core-a-view-style.css',
			'core-a-view-script-module.js',
			'core-a-script-module.js',
		),
	),
});

const isStyle = (file) => file.endsWith('ss');

function plan(project, { plain, blocks, extensions }) {
	fs.rmSync(project.path('src'), { recursive: true, force: true });
	const src = { blocks: true, extensions: { directoryLayout: 'extensions' } };
	project.write({ 'src/blocks/_empty.js': '', 'src/extensions/_empty.js': '' });
	for (const { folder, file, flat, module } of plain) {
		project.write({ [`src/${folder}/${file}`]: '' });
		src[`${folder}/${file}`] = {
			destination: flat ? 'flat/' : undefined,
			module: module && !isStyle(file),
		};
	}
	for (const { name, files } of blocks) {
		const values = files.map((file) => `file:./${file}`);
		const [styles, scripts] = [values.filter(isStyle), values.filter((value) => !isStyle(value))];
		const fields = {
			script: scripts,
			editorScript: scripts.slice(1),
			viewScriptModule: scripts.slice(0, 1),
			style: styles,
			viewStyle: styles.slice(1),
		};
		project.write({ [`src/blocks/${name}/block.json`]: { name, ...fields } });
		files.forEach((file) => project.write({ [`src/blocks/${name}/${file}`]: '' }));
	}
	extensions.forEach((file) => project.write({ [`src/extensions/${file}`]: '' }));
	return discover(
		resolveSettings({ srcDir: 'src', outputDir: 'dist', src }, `${project.dir}/webpack.config.js`),
	);
}

const repeated = (names) =>
	names.map((name) => name.toLowerCase()).filter((name, index, all) => all.indexOf(name) !== index);

test('no two sources get one output name or one handle, and each run gives the same names', () => {
	const project = createProject({});
	const property = fc.property(sources, (input) => {
		const { errors, bundles, assets } = plan(project, input);
		expect(errors).toEqual([]);
		const outputs = bundles.flatMap((bundle) => Object.values(bundle.outputs));
		const companions = outputs.map((name) =>
			name.replace(/\.css$/, '-rtl.css').replace(/\.js$/, '.asset.php'),
		);
		expect(repeated([...outputs, ...companions])).toEqual([]);
		expect(repeated(bundles.map(({ name }) => name))).toEqual([]);
		expect(repeated(assets.map(({ type, handle }) => `${type} ${handle}`))).toEqual([]);

		const built = bundles.flatMap(({ source, extraSources }) => [source, ...extraSources]);
		const written = project.list('src').filter((file) => !/_empty|block\.json/.test(file));
		expect(written.filter((file) => !built.includes(project.path(`src/${file}`)))).toEqual([]);
		expect(plan(project, input).assets).toEqual(assets);
	});
	fc.assert(property, { seed: 20261220, numRuns: 300 });
});
