// One editor with unsaved text stays open through every kind of edit, beside two pages of the site.
import fs from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import {
	closeBrowser,
	editorCanvas,
	eventually,
	logIn,
	openEditor,
	openPage,
	screenshot,
} from '../support/browser.js';
import { styleOf } from '../support/editor.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { config } from '../support/project.js';
import { block } from '../support/sources.js';
import { freePort, startWatch } from '../support/watch.js';

const note = 'src/blocks/note';
const noteMetadata = {
	attributes: { text: { type: 'string', source: 'html', selector: 'p' } },
	editorScript: 'file:./index.js',
	style: 'file:./style-index.css',
};
const sources = {
	...block('note', noteMetadata, {
		// By name, so that all the editor knows of block.json is what PHP tells it.
		'index.js': `import { registerBlockType } from '@wordpress/blocks';
			import { addFilter } from '@wordpress/hooks';
			import Edit from './edit'; import Save from './save'; import './style.scss';
			addFilter('blocks.getSaveContent.extraProps', 'acme/mark', (props, { name }) =>
				name === 'acme/note' ? { ...props, title: (props.title ?? '') + 'x' } : props);
			registerBlockType('acme/note', { edit: Edit, save: Save });`,
		'edit.js': `import { RichText, useBlockProps } from '@wordpress/block-editor';
			import { useState } from '@wordpress/element';
			export default function Edit({ attributes, setAttributes }) {
				const [count, setCount] = useState(0);
				return <div {...useBlockProps()}>
					<RichText tagName="p" value={attributes.text} onChange={(text) => setAttributes({ text })} />
					<button onClick={() => setCount(count + 1)}>Clicks {count}</button><i>{attributes.mood}</i>
				</div>;
			}`,
		'save.js': `import { RichText, useBlockProps } from '@wordpress/block-editor'; import Sign from './sign';
			export default function Save({ attributes }) {
				return <div {...useBlockProps.save()}><RichText.Content tagName="p" value={attributes.text} /><Sign /></div>;
			}`,
		'sign.js': 'export default function Sign() { return <hr />; }',
		'style.scss': '.wp-block-acme-note { margin-left: 1px }',
	}),
	...block(
		'clock',
		{
			editorScript: 'file:./index.js',
			viewScript: 'file:./view.js',
			viewScriptModule: 'file:./module.js',
			style: 'file:./style-view.css',
			render: 'file:./render.php',
		},
		{
			'index.js': `import { useBlockProps } from '@wordpress/block-editor';
				import { registerBlockType } from '@wordpress/blocks';
				import Preview from '@wordpress/server-side-render'; import metadata from './block.json';
				registerBlockType(metadata, { edit: () => <div {...useBlockProps()}><Preview block="acme/clock" /></div> });`,
			'view.js': `import { createRoot } from '@wordpress/element'; import './style.scss'; import Label from './label';
				createRoot(document.body.appendChild(document.createElement('div'))).render(<Label />);`,
			'label.js': 'export default function Label() { return <p id="label">Tick</p>; }',
			'style.scss': '#label { margin-left: 1px }',
			'module.js': 'window.fromModule = 1;',
			'render.php': '<p>Noon</p>',
		},
	),
	'src/sidebar.js': 'window.sidebar = 1;',
};
const entries = `src: { blocks: true, 'sidebar.js': { locations: { clientEditor: true } } }`;

let project, site, watch, editor, canvas, withClock, without;
const pages = () => [editor, withClock, without];

/** In one step: on a busy machine, watch could build the file while it is empty, and the page would take that version. */
const edit = (file, from, to) =>
	watch.after(() => {
		project.write({ draft: project.read(file).replace(from, to) });
		fs.renameSync(project.path('draft'), project.path(file));
	});
const content = () => editor.evaluate(() => window.wp.data.select('core/editor').getEditedPostContent());
const notice = () => editor.locator('.components-notice', { hasText: 'needs a reload' });

async function dismissNotice() {
	await notice().getByRole('button', { name: 'Close' }).click();
	await notice().waitFor({ state: 'detached' });
}

beforeAll(async () => {
	project = await buildPlugin(entries, sources);
	project.write({ 'webpack.config.js': config(`${entries}, hot: { port: ${await freePort()} }`) });
	watch = await startWatch(project, ['--hot']);
	site = await bootWithPlugins({ acme: project }, { constants: { WP_ENVIRONMENT_TYPE: 'local' } });
	await site.serve();
	[editor, withClock, without] = [await openPage(), await openPage(), await openPage()];
	const post = await site.createPost('<!-- wp:acme/clock /-->');
	await withClock.goto(site.url + post);
	await without.goto(site.url + (await site.createPost('<p>Plain</p>')));
	await logIn(editor, site);
	await openEditor(editor, site, `/wp-admin/post.php?action=edit&post=${/\d+/.exec(post)}`);
	canvas = await editorCanvas(editor);
	await editor.evaluate(() => {
		const { blocks, data } = window.wp;
		data.dispatch('core/block-editor').insertBlocks(blocks.createBlock('acme/note'));
	});
	await canvas.locator('.wp-block-acme-note p').fill('Not saved');
	editor.on('dialog', (dialog) => (editor.problems.push('The editor tried to leave.'), dialog.dismiss()));
	for (const page of pages()) {
		page.loads = 0;
		page.on('load', () => page.loads++);
	}
});

afterEach(async () => {
	expect(await content()).toContain('Not saved');
	expect([editor.loads, without.loads, await notice().count()]).toEqual([0, 0, 0]);
	// React's development build says this of WordPress 6.6's own code.
	const problems = pages()
		.flatMap((page) => page.problems.splice(0))
		.filter((problem) => !problem.includes('importing createRoot from "react-dom"'));
	expect([...problems, ...site.takeNotices()]).toEqual([]);
});

afterAll(async () => {
	await closeBrowser();
	await watch?.stop();
	await site?.close();
});

test('updates go on after an edit of a style that is split off', async () => {
	await edit('src/blocks/clock/style.scss', '1px', '2px');
	await eventually(() => styleOf(withClock.locator('#label'), 'margin-left')).toBe('2px');
	await edit('src/blocks/clock/label.js', 'Tick', 'Tock');
	await withClock.getByText('Tock').waitFor();
	expect(withClock.loads).toBe(0);

	await canvas.getByText('Clicks 0').click();
	await edit(`${note}/style.scss`, 'margin-left: 1px', 'padding-left: 2px');
	await eventually(() => styleOf(canvas.locator('.wp-block-acme-note'), 'padding-left')).toBe('2px');
	for (const [from, to] of [
		['Clicks', 'Taps'],
		['Taps', 'Knocks'],
	]) {
		await edit(`${note}/edit.js`, from, to);
		await canvas.getByText(`${to} 1`).waitFor();
	}
});

test('save, a component within it, and the registering file register the block again', async () => {
	await edit(`${note}/save.js`, /div/g, 'aside');
	await eventually(content).toContain('<aside class="wp-block-acme-note" title="x"><p>Not saved</p><hr/>');
	await edit(`${note}/sign.js`, 'hr', 'br');
	await eventually(content).toContain('</p><br/></aside>');
	await edit(`${note}/index.js`, `+ 'x'`, `+ 'y'`);
	await eventually(content).toContain('title="y"');
});

test('block.json does too, and blocks get the default of a new attribute', async () => {
	const attributes = { ...noteMetadata.attributes, mood: { type: 'string', default: 'Calm' } };
	await watch.after(() => project.write(block('note', { ...noteMetadata, title: 'Memo', attributes })));
	await canvas.getByText('Calm').waitFor();
	await edit('src/blocks/clock/block.json', '"title": "clock"', '"title": "Watch"');
	const titles = () => ['note', 'clock'].map((name) => window.wp.blocks.getBlockType(`acme/${name}`).title);
	await eventually(() => editor.evaluate(titles)).toEqual(['Memo', 'Watch']);
	await eventually(() => withClock.loads).toBe(1);
});

test('render.php refreshes previews, and reloads only the page with the block, as a view script does', async () => {
	await edit('src/blocks/clock/render.php', 'Noon', 'Midnight');
	await canvas.getByText('Midnight').waitFor();
	await withClock.getByText('Midnight').waitFor();
	await withClock.waitForFunction(() => window.fromModule === 1);
	await edit('src/blocks/clock/module.js', '1', '2');
	await withClock.waitForFunction(() => window.fromModule === 2);
	await edit('src/blocks/clock/view.js', /$/, 'window.fromScript = 2;');
	await withClock.waitForFunction(() => window.fromScript === 2);
});

test('a version that throws leaves the old block in place, until it is mended', async () => {
	await edit(`${note}/sign.js`, /^/, 'window.missing.call();');
	await dismissNotice();
	expect(editor.problems.splice(0).join()).toContain("reading 'call'");
	expect(await content()).toContain('<p>Not saved</p><br/>');
	await edit(`${note}/sign.js`, /^.*?;(.*)br/, '$1wbr');
	await eventually(content).toContain('<wbr/>');
});

test('what needs a reload gives a notice, and updates go on, also after a reload is declined', async () => {
	await edit('src/sidebar.js', '1', '2');
	await notice().waitFor();
	await screenshot(editor, 'hot-notice');
	const asked = editor.waitForEvent('dialog');
	await notice().getByRole('button', { name: 'Reload' }).click({ noWaitAfter: true });
	await asked;
	editor.problems.length = 0;
	await dismissNotice();
	await edit(`${note}/edit.js`, 'Knocks', 'Bumps');
	await canvas.getByText('Bumps').waitFor();

	await watch.after(
		() => project.write(block('late')),
		/Found a new block: acme\/late, in src\/blocks\/late/,
	);
	await dismissNotice();
});

test('an editor with nothing unsaved reloads, and finds its blocks valid', async () => {
	await editor.evaluate(() => window.wp.data.dispatch('core/editor').savePost());
	await edit('src/sidebar.js', '2', '3');
	await editor.waitForFunction(() => window.sidebar === 3);
	await (await editorCanvas(editor)).getByText('Bumps').waitFor();
	await eventually(() => editor.loads).toBe(1);
	editor.loads = 0;
});
