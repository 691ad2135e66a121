import { spawn } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { packageRoot, run } from '../support/project.js';

test('the demo prints what WordPress registered and where it loads, and exits', async () => {
	const { status, output } = await run(process.execPath, ['test/demo.js'], { cwd: packageRoot });

	expect(status, output).toBe(0);
	expect(output.split('\n').map((line) => line.split(/ {2,}/))).toEqual(
		expect.arrayContaining([
			['recipe-kit/ingredients', 'Ingredients', 'editorScript, viewScriptModule, editorStyle, style'],
			['recipe-kit/timer', 'Kitchen timer', 'editorScript, viewScript, editorStyle, style'],
			['recipe-kit/tip', 'Kitchen tip', 'editorScript, style'],
			['recipe-kit_blocks_ingredients-view-script-module', 'module', 'recipe'],
			['recipe-kit_blocks_timer-view-script', 'script', 'recipe'],
			['recipe-kit_blocks_tip-editor-script', 'script', 'editor'],
			['recipe-kit_block-extensions_core-list-style', 'style', 'recipe, editor'],
			['recipe-kit.collection', 'script', 'editor'],
			['recipe-kit.scripting', 'script', 'recipe, other post'],
		]),
	);
});

test('with --serve, the demo keeps a page with the blocks open on loopback', async () => {
	const env = { ...process.env, NODE_ENV: undefined };
	const demo = spawn(process.execPath, ['test/demo.js', '--serve'], { cwd: packageRoot, env });
	onTestFinished(() => demo.kill());

	const output = await new Promise((resolve, reject) => {
		let text = '';
		demo.stdout.on('data', (data) => (text += data).includes('Ctrl+C') && resolve(text));
		demo.stderr.on('data', (data) => (text += data));
		demo.on('close', () => reject(new Error(`The demo ended:\n${text}`)));
	});

	expect(output).toContain('user admin, password password');
	const [url] = output.match(/http:\/\/127\.0\.0\.1:\d+\/\?p=\d+/);
	const html = await (await fetch(url)).text();
	expect(html).toMatch(/<div[^>]+wp-block-recipe-kit-ingredients/);
	expect(html).toMatch(/<div[^>]+wp-block-recipe-kit-timer/);
});

test('the demo answers an unknown option with its usage', async () => {
	const { status, output } = await run(process.execPath, ['test/demo.js', '--srve'], { cwd: packageRoot });

	expect(status).toBe(2);
	expect(output).toContain('Usage: npm run demo');
});
