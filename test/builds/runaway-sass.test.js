import { expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { startWatch, until } from '../support/watch.js';

const endless = '$i: 1; @while $i < 4 { $width: $i * 10px; }';

test('recursion without end is told in a few lines that name only the sheets at fault', async () => {
	const sound = Array.from({ length: 8 }, (_, index) => [`src/sound-${index}.scss`, 'a { top: 0 }']);
	const project = createProject({
		'webpack.config.js': config(`src: { '*.scss': true }`),
		'src/mixin.scss': '@mixin button { @include button; } .a { @include button; }',
		'src/function.scss': '@function size($n) { @return size($n) + 1; } .a { top: size(1); }',
		...Object.fromEntries(sound),
	});
	const { status, output } = await project.tryBuild();
	expect(status).toBe(1);
	expect(output).toMatch(/src\/mixin.scss: Sass has run out of stack.*calls itself/);
	expect(output).toMatch(/src\/function.scss: Sass has run out of stack/);
	expect(output).not.toMatch(/sound-|\.dart|^\s+at /m);
	expect(output.split('\n').length).toBeLessThan(30);
});

test('watch names a sheet that does not finish, and the next save ends that compile', async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { '*.scss': true }`),
		'src/a.scss': `@use 'part'; a { order: 1 }`,
		'src/_part.scss': '',
		'src/b.scss': 'b { order: 1 }',
	});
	const watch = await startWatch(project);
	try {
		await watch.after(
			() => project.write({ 'src/_part.scss': endless }),
			/src\/a.scss: Sass is still compiling.*\n.*next save/,
		);
		await watch.after(() =>
			project.write({ 'src/_part.scss': 'i { order: 2 }', 'src/b.scss': 'b { order: 3 }' }),
		);
		await until(() => project.read('dist/b.css').includes('order: 3'));
		expect(project.read('dist/a.css')).toContain('order: 2');

		await watch.after(
			() => project.write({ 'src/b.scss': '@mixin m { @include m; } @include m;' }),
			/out of stack/,
		);
		await watch.after(() => project.write({ 'src/b.scss': 'b { order: 4 }' }));
		expect(project.read('dist/b.css')).toContain('order: 4');
	} finally {
		await watch.stop();
	}
});
