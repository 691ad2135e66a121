import { beforeAll, describe, expect, test } from 'vitest';
import { config, createProject, differences } from '../support/project.js';
import { block, execute, largeModule, largeSheet } from '../support/sources.js';

const fields = {
	editorScript: 'file:./index.js',
	style: 'file:./style-index.css',
	viewScript: 'file:./view.js',
};
const use = (...names) =>
	names.map((name) => `import { ${name} } from '../../shared/${name}.js'; use(${name});`).join('\n');

describe('sharedChunks', () => {
	let project;
	const holding = (text) =>
		project
			.list()
			.filter(
				(file) => /(?<!-rtl)\.(js|css)$/.test(file) && project.read(`dist/${file}`).includes(text),
			);

	beforeAll(async () => {
		const card = (name, editor, view) =>
			block(name, fields, {
				'index.js': `${use('editor', 'tiny', ...editor)} import '../../shared/editor.css'; import '../../shared/style.css'; own('${name}');`,
				'view.js': `${use('tiny', ...view)} view('${name}');`,
			});
		project = createProject({
			'webpack.config.js':
				config(`sharedChunks: true, manifest: { entrypoints: true }, webpack: { entry: { extra: './src/extra.js' } },
				src: { blocks: true, 'one.css': true, 'two.css': true, 'm1.js': { module: true }, 'm2.js': { module: true } }`),
			...card('a', ['charts'], ['front']),
			...card('b', ['charts'], ['front']),
			...card('c', [], []),
			...Object.fromEntries(
				['editor', 'charts', 'front', 'store'].map((name) => [
					`src/shared/${name}.js`,
					largeModule(name),
				]),
			),
			'src/shared/tiny.js': `export const tiny = make('tiny-module');`,
			'src/shared/editor.css': largeSheet('editor-sheet'),
			'src/shared/style.css': largeSheet('front-sheet'),
			'src/shared/base.css': largeSheet('base-sheet'),
			'src/one.css': `@import './shared/base.css'; .one { top: 0 }`,
			'src/two.css': `@import './shared/base.css';`,
			'src/m1.js': `import { store } from './shared/store.js'; one(store);`,
			'src/m2.js': `import { store } from './shared/store.js'; two(store);`,
			'src/extra.js': `window.extra = true;`,
		});
		expect(await project.build()).toContain('compiled successfully');
	});

	test('each library and sheet is built once, apart from those with other users', () => {
		const homes = [
			'editor-library',
			'charts-library',
			'front-library',
			'store-library',
			'editor-sheet',
			'front-sheet',
			'base-sheet',
		].map(holding);
		expect(homes).toEqual(homes.map(() => [expect.stringMatching(/^chunks\//)]));
		expect(new Set(homes.flat()).size).toBe(7);
	});

	test('a tiny module gets no file of its own, and a style leaves no script', () => {
		const scripts = project.list('dist/chunks').filter((file) => file.endsWith('.js'));
		expect(scripts.filter((file) => !/-library/.test(project.read(`dist/chunks/${file}`)))).toEqual([]);
	});

	test("the manifest lists all of an entry's files, and no other entry's", () => {
		const { entrypoints } = project.readJson('dist/assets-manifest.json');
		const codeOf = (name) =>
			entrypoints[name].assets.js.map((file) => project.read(`dist/${file.split('?')[0]}`)).join();
		expect(codeOf('blocks/a/view').match(/\w+(?=-library)/g)).toEqual(['front']);
		expect(codeOf('blocks/c/index').match(/\w+(?=-library)/g)).toEqual(['editor']);
		expect(codeOf('blocks/c/view')).not.toContain('-library');
	});

	test("joined with another plugin's script, no file makes that one strict", () => {
		const { entrypoints } = project.readJson('dist/assets-manifest.json');
		const scripts = entrypoints['blocks/a/view'].assets.js.map((url) =>
			project.read(`dist/${url.split('?')[0]}`),
		);
		expect(scripts).toHaveLength(2);
		const page = { use() {}, make() {}, view: (name) => (page.ran = name) };
		for (const script of scripts) {
			execute(`${script}\n;sloppy = (self.sloppy || 0) + 1;`, page);
		}
		expect(page).toMatchObject({ ran: 'a', sloppy: 2 });
	});

	test('a module imports its shared chunks by versioned URLs', () => {
		const imports = [...project.read('dist/m1.js').matchAll(/from\s*"(.*?)"/g)].map(([, url]) => url);
		expect(imports).toEqual([expect.stringMatching(/^\.\/chunks\/.*\?ver=\w+$/)]);
	});

	test('an entry that the config adds still runs by itself', () => {
		expect(project.read('dist/extra.js')).toMatch(/^(\(\(\)=>\{)?window\.extra=!0/);
	});

	test("a theme's plain sheets are whole, for add_editor_style()", async () => {
		const theme = project.copy().write({ 'style.css': '/* Theme Name: Acme */' });
		await theme.build();
		expect(theme.read('dist/one.css')).toMatch(/^\.base-sheet-0.*\.one/s);
	});

	test('editing one block leaves the other files as they were', async () => {
		const before = project.snapshot();
		project.write({
			'src/blocks/b/index.js': `${project.read('src/blocks/b/index.js')} import './more.js';`,
			'src/blocks/b/more.js': 'module.exports = more();',
		});
		await project.build();
		expect(differences(project.snapshot(), before).filter((file) => /\.(js|css)$/.test(file))).toEqual([
			'blocks/b/index.js',
		]);
	});
});
