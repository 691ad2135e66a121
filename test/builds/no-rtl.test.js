import { expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { block } from '../support/sources.js';

test('with rtl: false, no mirrored style is written or named', async () => {
	const project = createProject({
		'webpack.config.js': config(`rtl: false, fingerprint: true, src: { blocks: true, 'site.js': true }`),
		...block('a', { style: 'file:./style.css' }, { 'style.css': 'a { left: 0 }' }),
		'src/site.js': `import './site.css'; import('./lazy.js');`,
		'src/site.css': 'b { left: 0 }',
		'src/lazy.js': `import './lazy.css';`,
		'src/lazy.css': 'i { left: 0 }',
	});
	await project.build();
	const styles = project.list().filter((file) => file.endsWith('.css'));
	expect(styles.map((file) => /left/.test(project.read(`dist/${file}`)))).toEqual([true, true, true]);
	const naming = project.list().filter((file) => /\.js(on)?$|config\.php$|map\.php$|plain-/.test(file));
	expect(naming.filter((file) => /-rtl\.css|'rtl'/.test(project.read(`dist/${file}`)))).toEqual([]);
});
