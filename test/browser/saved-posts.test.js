// The editor compares a post's markup with what `save` gives now, and calls the block invalid if they differ.
import { afterAll, expect, test } from 'vitest';
import { closeBrowser, editorCanvas, logIn, openEditor, openPage } from '../support/browser.js';
import { buildWithPlainWpScripts } from '../support/plain-wp-scripts.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { block } from '../support/sources.js';

const sources = block(
	'wave',
	{ category: 'design', editorScript: 'file:./index.js' },
	{
		'index.tsx': `import { useBlockProps } from '@wordpress/block-editor';
import { registerBlockType } from '@wordpress/blocks';

enum Tone { Calm = 'calm' }
class Shape {
	constructor(public label: string) { this.measure(); }
	measure() {}
}
class Wave extends Shape {
	label: 'wave';
	height!: number;
	measure() { this.height = 3; }
}
const wave = new Wave('wave');

const Picture = () => (
	<figure data-tone={Tone.Calm} data-label={wave.label} data-height={wave.height} title = "Ebb &amp; flow">
		<svg viewBox="0 0 10 10">
			<path
				d="M0 0
					L10 10"
			/>
		</svg>
		<figcaption>
			High\ttide&#32;
			and&nbsp;low >
		</figcaption>
	</figure>
);

registerBlockType('acme/wave', {
	edit: () => <div {...useBlockProps()}><Picture /></div>,
	save: () => <div {...useBlockProps.save()}><Picture /></div>,
});`,
	},
);

let site;

afterAll(async () => {
	await closeBrowser();
	await site?.close();
});

test("a post saved with wp-scripts' build of a block is valid with ours", async () => {
	const before = await buildWithPlainWpScripts({
		...sources,
		'plugin.php': `<?php
/* Plugin Name: Before */
add_action('init', fn () => register_block_type(__DIR__ . '/build/blocks/wave'));`,
	});
	const after = await buildPlugin('src: { blocks: true }', sources);
	site = await bootWithPlugins({ before });
	const page = await openPage();
	await logIn(page, site);
	await openEditor(page, site);
	const saved = await page.evaluate(async () => {
		const { blocks, data } = window.wp;
		await data.dispatch('core/block-editor').insertBlocks(blocks.createBlock('acme/wave'));
		await data.dispatch('core/editor').savePost();
		return data.select('core/editor').getCurrentPost();
	});
	expect(saved.content).toContain('d="M0 0 L10 10"');

	await page.goto('about:blank');
	await site.deactivatePlugins();
	await site.mount('wp-content/plugins/after', after.dir);
	await site.activatePlugin('after/plugin.php');
	await openEditor(page, site, `/wp-admin/post.php?post=${saved.id}&action=edit`);
	await (await editorCanvas(page)).locator('[data-type="acme/wave"]').waitFor();
	const reopened = await page.evaluate(() => {
		const [wave] = window.wp.data.select('core/block-editor').getBlocks();
		return {
			isValid: wave.isValid,
			content: window.wp.blocks.serialize(wave),
			script: document.querySelector('script[src*="/wave/"]').src,
		};
	});
	expect(reopened).toEqual({
		isValid: true,
		content: saved.content,
		script: expect.stringContaining('/plugins/after/dist/'),
	});
	expect([...page.problems, ...site.takeNotices()]).toEqual([]);
});
