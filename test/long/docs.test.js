import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { entrySchema } from '../../lib/options/entry-schema.js';
import { optionsSchema } from '../../lib/options/schema.js';
import { config, createProject, packageRoot } from '../support/project.js';
import { svg } from '../support/sources.js';

const read = (file) => fs.readFileSync(path.join(packageRoot, file), 'utf8');
const topics = [
	'blocks',
	'entries',
	'styles',
	'scripts',
	'translations',
	'php',
	'watch',
	'deploy',
	'building',
	'moving',
	'options',
];
const guide = [...topics.map((topic) => read(`docs/${topic}.md`)), read('USER-GUIDE.md')].join('\n');
const snippets = (text, language) =>
	[...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);

const scripts = [
	'blocks/hero/index.tsx',
	'blocks/hero/view.ts',
	'site/menu.ts',
	'site/search.ts',
	'site/map.ts',
	'site/consent.ts',
	'admin/editor.js',
	'legacy/old/index.js',
];
const styles = [
	'blocks/hero/style.scss',
	'extensions/core-quote-style.scss',
	'admin/settings.pcss',
	'site/content.scss',
	'templates/home.css',
	'critical/home.pcss',
];
const sources = {
	...Object.fromEntries(scripts.map((file) => [`src/${file}`, 'export const result = run();'])),
	...Object.fromEntries(styles.map((file) => [`src/${file}`, 'a { color: red }'])),
	'src/blocks/hero/block.json': snippets(guide, 'json')[0],
	'src/images/logo.svg': svg,
};

test.each(
	snippets(read('README.md') + guide, 'js').map((code) => [code.replace(/\s+/g, ' ').slice(-70), code]),
)('builds without a warning: … %s', async (_, code) => {
	const project = createProject({
		...sources,
		'package.json': { name: 'acme', type: code.startsWith('import') ? 'module' : 'commonjs' },
		'webpack.config.js': code.includes('wrapper(') ? code : config(`src: { blocks: true },\n${code}`),
	});
	expect(await project.build()).toContain('compiled successfully');
});

test("the guide's style gives what its comments say", async () => {
	const variables = snippets(guide, 'js').find((code) => code.startsWith('variables'));
	const project = createProject({
		'webpack.config.js': config(`src: { 'deep/card.scss': true }, ${variables}`),
		'src/deep/card.scss': snippets(guide, 'scss')[0],
		'src/images/logo.svg': svg,
	});
	await project.build();
	for (const part of [/color:#1e1e1e/, /padding:1\.5rem/, /url\(\.\.\/images\/logo\.\w{8}\.svg\)/]) {
		expect(project.read('dist/deep/card.css')).toMatch(part);
	}
});

test('the guide has a row for every option', () => {
	const entry = entrySchema.def.options.at(-1).shape;
	const locations = entry.locations.def.innerType.def.options.at(-1).shape;
	const keys = Object.keys({ ...optionsSchema.shape, ...entry, ...locations });
	expect(keys).toEqual(expect.arrayContaining(['srcDir', 'lazyLoader', 'clientView']));
	expect(keys.filter((key) => !guide.includes(`\n| \`${key}\` |`))).toEqual([]);
});

test('the messages under troubleshooting are those of the code', () => {
	const code = ['src', 'runtime']
		.flatMap((folder) =>
			fs
				.readdirSync(path.join(packageRoot, folder), { recursive: true })
				.filter((file) => /\.(ts|php)$/.test(file))
				.map((file) => read(`${folder}/${file}`)),
		)
		.join();
	const firstCells = read('docs/troubleshooting.md')
		.match(/^\| .*? \|/gm)
		.join();
	const messages = [...firstCells.matchAll(/"(.+?)"/g)].map(([, text]) => text);
	expect(messages.length).toBeGreaterThan(20);
	expect(messages.filter((text) => !code.includes(text))).toEqual([]);
});
