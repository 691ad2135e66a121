// A sheet with nothing for css-loader to do is not handed to it.
import { expect, test } from 'vitest';
import { config, createProject, differences } from '../support/project.js';
import { png } from '../support/sources.js';
import { styleCorpus } from '../support/style-corpus.js';

/** A config that changes css-loader's options where it finds them, and tells whether css-loader was loaded. */
const configWith = (change = '') => `
const loadersIn = (rules) => rules.flatMap((rule) => [rule.use ?? [], loadersIn(rule.oneOf ?? [])].flat());
process.on('exit', () => console.log('css-loader ran:', Object.keys(require.cache).some((file) => /css-loader.dist.index/.test(file))));
${config(`src: { site: { directoryLayout: 'plain' } }, webpack(config) {
	for (const { options } of loadersIn(config.module.rules).filter(({ loader }) => /[\\\\/]css-loader[\\\\/]/.test(loader))) {
		${change}
	}
	return config;
}`)}`;

test('sheets come out as they do through css-loader', async () => {
	const sheets = Object.entries(await styleCorpus()).filter(([, css]) => !/url\(|@import/i.test(css));
	expect(sheets.length).toBeGreaterThan(3);
	const project = createProject({
		'webpack.config.js': configWith(),
		...Object.fromEntries(sheets.map(([name, css]) => [`src/site/${name}.css`, css])),
		'src/site/odd.scss': '.a::after { content: "` ${a} \\\\ \\" </style> \u2028 é 😀" } /*! kept */',
		'src/site/empty.css': '',
		'src/site/mapped.css': '.b { top: 0 }\n/*# sourceMappingURL=mapped.css.map */',
	});
	expect(await project.build()).toContain('css-loader ran: false');
	const direct = project.snapshot();

	project.write({ 'webpack.config.js': configWith('options.sourceMap = false;') });
	expect(await project.build()).toContain('css-loader ran: true');
	expect(differences(direct, project.snapshot())).toEqual([]);
});

test('a sheet that imports such a one, or names a file in any letter case, is followed', async () => {
	const project = createProject({
		'webpack.config.js': configWith(),
		'src/site/a.css': `@IMPORT './parts/b.css' print; .a { top: 0 }`,
		'src/site/parts/b.css': '.b { top: 0 }',
		'src/site/c.css': '.c { background: URL(parts/dot.png) }',
		'src/site/d.css': `.d { background: image-set('parts/dot.png' 1x) }`,
		'src/site/parts/dot.png': png(),
	});
	await project.build();
	expect(project.read('dist/site/a.css')).toBe('@media print{.b{top:0}}.a{top:0}');
	for (const name of ['c', 'd']) {
		expect(project.read(`dist/site/${name}.css`)).toMatch(/dot\.\w{8}\.png/);
	}
});

test('a config can make every sheet a CSS module', async () => {
	const project = createProject({
		'webpack.config.js': configWith(`options.modules = { localIdentName: 'own-[local]' };`),
		'src/site/a.css': '.a { top: 0 }',
	});
	await project.build();
	expect(project.read('dist/site/a.css')).toBe('.own-a{top:0}');
});
