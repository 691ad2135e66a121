// From `init` through `dev` and `verify` to a deprecation. What those commands need is really installed, into an empty cache.
import fs from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { closeBrowser, editorCanvas, eventually, openPage, screenshot } from '../support/browser.js';
import {
	emptyProject,
	linkDeclared,
	runScript,
	scaffold,
	succeed,
	tryCommand,
	userEnv,
} from '../support/command.js';
import { insertBlock, styleOf } from '../support/editor.js';
import { copyExample, run, temporaryFolder, wpScripts } from '../support/project.js';
import { block } from '../support/sources.js';
import { freePort, listensEverywhere, Running, until } from '../support/watch.js';
import { releaseFolder } from '../support/wordpress-files.js';

const project = emptyProject();
const env = {
	...userEnv,
	CI: undefined,
	WP_AUTOPACK_CACHE: temporaryFolder(),
	npm_config_prefer_offline: 'true',
};
const [card, welcome] = ['src/blocks/card', 'src/blocks/welcome'];

/** Stands in for wordpress.org, and has one plugin. */
const mirror = http.createServer((request, response) => {
	const zip = new (createRequire(wpScripts)('adm-zip'))();
	zip.addFile(
		'helper/helper.php',
		`<?php /* Plugin Name: Helper */ add_action('wp_footer', fn () => print('Helped'));`,
	);
	const isKnown = request.url === '/plugin/helper.latest-stable.zip';
	response.writeHead(isKnown ? 200 : 404).end(isKnown ? zip.toBuffer() : '');
});

let wordPress, dev, url, editor, canvas;

const git = (...words) =>
	succeed(
		run('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...words], {
			cwd: project.dir,
		}),
	);
const commit = () => git('add', '--all').then(() => git('commit', '--message', 'Work'));
const replace = (file, from, to, which = project) =>
	which.write({ [file]: which.read(file).replace(from, to) });
const edit = (...change) => dev.after(() => replace(...change));
const content = () => editor.evaluate(() => window.wp.data.select('core/editor').getEditedPostContent());
const verify = (args = [], further = {}, which = project) =>
	tryCommand(which, ['verify', '--yes', '--wp', wordPress, ...args], { ...env, ...further });
const kept = () => Object.entries(project.snapshot('src')).filter(([file]) => file.includes('__saved__'));
const changeTimes = (folder) =>
	fs
		.readdirSync(folder, { recursive: true })
		.map((file) => file + fs.statSync(path.join(folder, file)).mtimeMs);

async function startDev(...args) {
	dev = new Running(project, ['dev', '--yes', '--wp', wordPress, ...args], env);
	await dev.after(() => {}, /\/wp-admin\/\n/);
	[url] = /http:\S+(?=\/wp-admin\/)/.exec(dev.output);
}

function statusOf(file, headers) {
	return new Promise((resolve) =>
		http.get(url + file, { headers }, (answer) => resolve(answer.resume().statusCode)),
	);
}

beforeAll(async () => {
	wordPress = await releaseFolder();
	await new Promise((resolve) => mirror.listen(0, '127.0.0.1', resolve));
	env.WP_AUTOPACK_MIRROR = `http://127.0.0.1:${mirror.address().port}`;
	await scaffold(project, 'init', '--yes');
	await scaffold(linkDeclared(project), 'add', 'block', 'card', '--kind', 'static');
	await git('init');
});

afterAll(async () => {
	await closeBrowser();
	await dev?.stop();
	mirror.close();
});

test('dev installs only with consent, and then gives an address that is open to this machine alone', async () => {
	expect(project.readJson('package.json').scripts.dev).toBe('wp-autopack dev');
	const refused = await tryCommand(project, ['dev', '--wp', wordPress], env);
	expect(refused).toMatchObject({ status: 1, output: expect.stringContaining('Pass --yes') });
	expect(fs.readdirSync(env.WP_AUTOPACK_CACHE)).toEqual([]);

	const before = changeTimes(wordPress);
	await startDev('--plugin', 'helper', '--port', String(await freePort()));
	expect(dev.output.match(/https?:\/\/\S+/g).filter((each) => !each.endsWith('.zip'))).toEqual([
		`${url}/wp-admin/`,
	]);
	expect(await (await fetch(url)).text()).toContain('Helped');
	expect(await listensEverywhere(new URL(url).port)).toBe(false);
	expect(await statusOf('/', { host: 'other.test' })).toBe(403);
	expect(await statusOf('/', { origin: 'https://other.test' })).toBe(403);
	expect(await statusOf('/wp-content/plugins/acme/.wp-autopack-site/run.json')).toBe(404);
	expect(changeTimes(wordPress)).toEqual(before);

	const again = await tryCommand(project, ['dev', '--wp', wordPress], env);
	expect(again).toMatchObject({ status: 1, output: expect.stringContaining(`running already, at ${url}`) });
});

test('each kind of edit reaches an editor with unsaved text, and a notice reaches the terminal', async () => {
	editor = await openPage();
	await editor.goto(`${url}/wp-admin/plugins.php`);
	expect(await editor.locator('tr.active').count()).toBe(2);
	expect(await editor.locator('#bulk-action-selector-top').innerText()).not.toContain('Delete');
	await editor.goto(`${url}/wp-admin/post-new.php`);
	canvas = await editorCanvas(editor);
	await canvas.getByRole('textbox', { name: 'Add title' }).fill('Kept');
	for (const title of ['Card', 'Welcome']) {
		await insertBlock(editor, title);
		await canvas.locator(`[data-title="${title}"] h3`).fill(`Unsaved ${title}`);
	}
	await editor.evaluate(() => (window.isSamePage = true));

	await edit(`${card}/style.scss`, /$/, '.wp-block-acme-card { outline-offset: 3px; }\n');
	await eventually(() => styleOf(canvas.locator('.wp-block-acme-card'), 'outline-offset')).toBe('3px');
	await edit(`${card}/edit.tsx`, '</div>', '<i>Edited</i></div>');
	await canvas.getByText('Edited').waitFor();
	await edit(`${card}/save.tsx`, '</div>', '<hr /></div>');
	await eventually(content).toContain('<h3>Unsaved Card</h3><p></p><hr/>');
	await edit(`${card}/block.json`, '"Card"', '"Tile"');
	await canvas.locator('[data-title="Tile"]').waitFor();
	await edit(`${card}/index.tsx`, 'edit: Edit,', `edit: Edit, keywords: [ 'new' ],`);
	await editor.waitForFunction(() => window.wp.blocks.getBlockType('acme/card')?.keywords[0] === 'new');
	await edit(`${welcome}/render.php`, /$/, '<?php echo $missing; ?>');
	expect(await content()).toContain('Unsaved Welcome');
	expect(await editor.evaluate(() => window.isSamePage)).toBe(true);
	await screenshot(editor, 'dev-editor');

	await editor.evaluate(async () => {
		const store = window.wp.data.dispatch('core/editor');
		await store.editPost({ status: 'publish' });
		await store.savePost();
	});
	expect(await (await fetch(`${url}/kept/`)).text()).toContain('Unsaved Card');
	await until(
		() => /Undefined variable \$missing in src\/blocks\/welcome\/render\.php/.test(dev.output),
		() => dev.output,
	);
	await editor.close();
	replace(`${welcome}/render.php`, '<?php echo $missing; ?>', '');
	replace(`${card}/save.tsx`, '<hr />', '');
});

test('Ctrl+C ends all, posts outlive it until --reset, and neither git nor a zip takes them', async () => {
	// All that it has started holds its output open, so this ends only when they have.
	await dev.stop('SIGINT');
	const first = url;
	await startDev();
	expect([url, await statusOf('/kept/')]).toEqual([first, 200]);
	dev.child.kill('SIGKILL');
	await dev.ended;

	await startDev('--reset', '--port', new URL(first).port);
	expect(await statusOf('/kept/')).toBe(404);
	await dev.stop();

	expect(await git('status', '--short', '--untracked-files')).not.toContain('.wp-autopack-site');
	const all = project.copy();
	all.write({ 'package.json': { ...all.readJson('package.json'), files: ['*'] } });
	const zipped = await succeed(run(process.execPath, [wpScripts, 'plugin-zip'], { cwd: all.dir }));
	expect(zipped).toContain('acme.php');
	expect(zipped).not.toContain('.wp-autopack-site');
});

test('dev ends, and says what to pass, if it lacks WordPress or a plugin that the project needs', async () => {
	const offline = await tryCommand(project, ['dev', '--wp', '6.8'], env);
	expect(offline).toMatchObject({
		status: 1,
		output: expect.stringContaining('--wp path/to/wordpress.zip'),
	});
	const needy = project.copy();
	needy.remove('.wp-autopack-site');
	needy.write({
		'acme.php': needy.read('acme.php').replace(' * Plugin Name', ' * Requires Plugins: shop\n$&'),
	});
	const lacking = await tryCommand(needy, ['dev', '--wp', wordPress], env);
	expect(lacking).toMatchObject({
		status: 1,
		output: expect.stringMatching(/cannot activate it.*shop.*--plugin/s),
	});
});

const plainBlock = (slug, metadata, settings, files) =>
	block(
		slug,
		{ editorScript: 'file:./index.js', ...metadata },
		{
			'index.js': `import { registerBlockType } from '@wordpress/blocks';
			import { InnerBlocks, useBlockProps } from '@wordpress/block-editor';
			registerBlockType('acme/${slug}', { edit: () => <div {...useBlockProps()}><InnerBlocks /></div>, ${settings} });`,
			...files,
		},
	);

test('verify keeps markup beside the sources, and out of the output', async () => {
	project.write({
		...plainBlock(
			'row',
			{
				parent: ['core/group'],
				attributes: { kind: { type: 'string' } },
				supports: { spacing: { padding: true } },
				variations: [{ name: 'wide', title: 'Wide', attributes: { kind: 'wide' } }],
			},
			`save: ({ attributes }) => attributes.kind !== 'wide' ? null : <div {...useBlockProps.save()}><InnerBlocks.Content /></div>`,
		),
		[`${card}/__saved__/live.html`]: `<!-- wp:other/box -->\r\n<!-- wp:acme/card -->\r\n<div class="wp-block-acme-card"><h3>Live</h3><p></p></div>\r\n<!-- /wp:acme/card -->\r\n<!-- /wp:other/box -->`,
	});
	expect(await succeed(verify())).toContain('3 blocks passed. Commit the kept files');
	expect(
		project
			.list('src/blocks/row/__saved__')
			.filter((file) => file.endsWith('.html'))
			.map((file) => file.split('.')[0]),
	).toEqual(['defaults', 'filled', 'styled', 'variation-wide']);
	expect(project.readJson(`${card}/__saved__/live.json`).blocks).toMatchObject([
		{ index: 1, attributes: { heading: 'Live' } },
	]);
	expect(project.list().filter((file) => /__saved__|live/.test(file))).toEqual([]);
	await commit();
});

/** A changed `save`, and a renamed attribute of a dynamic block. */
function withBreakingChanges(which) {
	replace(`${card}/save.tsx`, 'tagName="p"', 'tagName="p" className="text"', which);
	for (const file of ['block.json', 'edit.tsx', 'edit.test.tsx', 'render.php']) {
		replace(`${welcome}/${file}`, /\bheading\b/g, 'title', which);
	}
	return which;
}

test('it fails for each way to break a post or a block, and writes nothing in CI', async () => {
	const broken = withBreakingChanges(project.copy());
	replace('src/blocks/row/block.json', '"spacing"', '"formerSpacing"', broken);
	broken.write({
		...plainBlock('crash', {}, 'edit: () => window.missing.call()'),
		...plainBlock('noisy', { render: 'file:./render.php' }, '', { 'render.php': '<?php echo $missing;' }),
		...block('absent', { editorScript: 'file:./index.js' }, { 'index.js': 'window.absent = 1;' }),
	});
	const before = broken.snapshot('src/blocks');
	const { status, output } = await verify([], { CI: 'true' }, broken);
	const about = (name) =>
		new RegExp(`^FAIL acme/${name}\\n(?:(?: .*)?\\n)*`, 'm').exec(output)?.[0] ?? output;
	expect(about('card')).toMatch(
		/invalid content.*- <p>\n +\+ <p class="text">.*add deprecation acme\/card/s,
	);
	expect(about('welcome')).toMatch(
		/loses values.*- heading: 'sample-heading'.*--accept-loss acme\/welcome\.heading/s,
	);
	expect(about('row')).toMatch(/styled\.\w+\.html.*- <div .*padding-top:12px/s);
	expect(about('crash')).toMatch(/no kept markup.*crashes when it is inserted.*reading 'call'/s);
	expect(about('noisy')).toContain('Undefined variable $missing in src/blocks/noisy/render.php');
	expect(about('absent')).toContain('The editor has not registered the block.');
	expect([status, output]).toEqual([1, expect.stringContaining('6 of 6 blocks failed.')]);
	expect(broken.snapshot('src/blocks')).toEqual(before);
});

test('deprecations from the last commit pass it, and the type check; a loss can be accepted', async () => {
	withBreakingChanges(project);
	for (const name of ['card', 'welcome']) {
		expect(await succeed(tryCommand(project, ['add', 'deprecation', name, '--yes']))).toContain(
			'as it was in commit',
		);
	}
	const guide = fs.readFileSync(new URL('../../docs/verify.md', import.meta.url), 'utf8');
	const [, imports, members] = /```ts\n(.*?)\/\/ Within the deprecation:(.*?)```/s.exec(guide);
	replace(`${welcome}/deprecated/v1/index.ts`, /^(.*)\n\};/s, `${imports}$1${members}};`);
	await runScript(project, 'typecheck');

	replace('src/blocks/row/index.js', '<InnerBlocks.Content />', '');
	const before = kept().filter(([file]) => !/row.*filled.*json/.test(file));
	const output = await succeed(verify(['--accept-loss', 'acme/row.innerBlocks']));
	expect(output).toMatch(/kept src\/blocks\/card\/__saved__\/filled.*3 blocks passed/s);
	expect(kept()).toEqual(expect.arrayContaining(before));
	expect(kept().join()).toMatch(/"acceptedLosses": \[\s*"acme\/row.innerBlocks"/);
});

// Their kept markup is of the first format, which every release must read.
test.each(['plugin', 'theme'])('the example %s passes, as in CI', async (name) => {
	const example = copyExample(name).link('fraction.js');
	expect(await succeed(verify([], { CI: 'true' }, example))).toMatch(/\n\d blocks? passed\.\n/);
});
