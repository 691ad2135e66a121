// What `add deprecation` freezes. The journey tries the result in the editor.
import { expect, test } from 'vitest';
import { findLosses } from '../../lib/verify/losses.js';
import { succeed, tryCommand } from '../support/command.js';
import { config, createProject, run } from '../support/project.js';
import { block, execute } from '../support/sources.js';

const metadata = {
	editorScript: 'file:./index.js',
	attributes: { text: { type: 'string' } },
	supports: { anchor: true },
};
const register = `import { registerBlockType } from '@wordpress/blocks';`;
const sources = {
	'webpack.config.js': config('src: { blocks: true }, sharedChunks: false'),
	'src/shared/index.js': `export * from './wrap'; export { panel } from './panel';`,
	'src/shared/wrap.js': `import marks from './marks.json';
		const open = {}; open.mark = marks.open;
		export const wrap = (text) => open.mark + text + '>';`,
	'src/shared/marks.json': { open: '<' },
	'src/shared/panel.js': `window.registered = (window.registered ?? 0) + 1; export const panel = () => null;`,
	...block('files', metadata, {
		'index.js': `${register} import { panel } from '../../shared'; import save from './save';
			const older = [{ save: () => 'older' }];
			registerBlockType('acme/files', { edit: panel, save, deprecated: older });`,
		'save.js': `import { wrap } from '../../shared'; export default ({ attributes }) => wrap(attributes.text);`,
	}),
	...block('inline', metadata, {
		'index.js': `${register} const end = '!';
			registerBlockType('acme/inline', {
				attributes: { own: { type: 'number' } },
				edit: () => null,
				save({ attributes }) { return attributes.text + end; }, // Stored.
			});`,
	}),
};

test('a deprecation saves as the block did, whatever becomes of the files that it came from', async () => {
	const project = createProject(sources);
	const git = (...words) =>
		succeed(
			run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...words], {
				cwd: project.dir,
			}),
		);
	const add = (...args) => tryCommand(project, ['add', 'deprecation', ...args]);
	const replace = (file, from, to) => project.write({ [file]: project.read(file).replace(from, to) });

	await succeed(add('acme/inline'));
	replace('src/blocks/inline/index.js', `'!'`, `'?'`);
	await git('init');
	await git('add', 'src');
	await git('commit', '--message', 'Release');
	replace('src/shared/marks.json', '<', '[');
	replace('src/blocks/files/block.json', '"text"', '"words"');
	expect(await succeed(add('files'))).toMatch(/no longer has text.*as it was in commit/s);
	await succeed(add('files', '--present'));
	replace('src/shared/wrap.js', `'>'`, `']'`);
	expect(await add('files', '--from', 'v9')).toMatchObject({
		status: 1,
		output: expect.stringContaining('no such commit'),
	});
	await project.build();

	const registered = (slug) => {
		let settings;
		const window = execute(project.read(`dist/blocks/${slug}/index.js`), {
			wp: { blocks: { registerBlockType: (_, given) => (settings = given) } },
		});
		const saved = [settings, ...settings.deprecated].map(({ save }) =>
			save({ attributes: { text: 'a' } }),
		);
		return { saved, window, oldest: settings.deprecated.findLast(({ attributes }) => attributes) };
	};
	const { attributes, supports } = metadata;
	expect(registered('files')).toMatchObject({
		saved: ['[a]', '[a>', '<a>', 'older'],
		window: { registered: 1 },
		oldest: { apiVersion: 3, attributes, supports },
	});
	expect(registered('inline')).toMatchObject({
		saved: ['a?', 'a!'],
		oldest: { attributes: { own: {} }, supports },
	});
});

const child = (content) => ({ attributes: { content }, innerBlocks: [] });

test.each([
	['a dropped value', { attributes: { a: 'x' } }, {}, ['a']],
	['a renamed one', { attributes: { a: 'x' } }, { attributes: { b: 'x' } }, []],
	['one that has gained a unit', { attributes: { a: 5 } }, { attributes: { a: '5px' } }, []],
	['another number', { attributes: { a: 5 } }, { attributes: { a: 55 } }, ['a']],
	['one that moved into a child', { attributes: { a: 'x' } }, { innerBlocks: [child('<b>x</b>')] }, []],
	[
		'one that another had all along',
		{ attributes: { a: true, b: true } },
		{ attributes: { b: true } },
		['a'],
	],
	['a changed default', { defaults: { a: 1 } }, { attributes: { a: 2 } }, ['a']],
	['a dropped attribute that was never set', { defaults: { a: 1 } }, {}, []],
	['dropped children', { innerBlocks: [child('x')] }, {}, ['innerBlocks']],
])('what verify takes for lost, of %s', (_, saved, now, lost) => {
	const empty = { attributes: {}, defaults: {}, innerBlocks: [] };
	expect(
		findLosses({ ...empty, ...saved }, { ...empty, ...now }).map(({ attribute }) => attribute),
	).toEqual(lost);
});
