// Nothing of an earlier build may show in a later one.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { config, createProject, differences, temporaryFolder } from '../support/project.js';
import { execute, largeModule, png, seeded } from '../support/sources.js';
import { startWatch, until } from '../support/watch.js';

test('a second build sees what the config reads from elsewhere, and fails as the first did', async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'a.js': true }, webpack(config) {
			config.plugins.find((plugin) => plugin.constructor.name === 'DefinePlugin').definitions.HOST = JSON.stringify(process.env.HOST);
			config.resolve.tsconfig = true;
			config.performance = process.env.BUDGET && { hints: 'error', maxEntrypointSize: Number(process.env.BUDGET) } || false;
			return config;
		}`),
		'src/a.js': `import name from '@brand/name'; window.result = HOST + ' ' + name;`,
		'brand/a/name.js': `export default 'first brand';`,
		'brand/b/name.js': `export default 'second brand';`,
		'tsconfig.json': { compilerOptions: { paths: { '@brand/*': ['./brand/a/*'] } } },
	});
	const shown = () => execute(project.read('dist/a.js')).result;
	await project.build({ env: { HOST: 'staging' } });
	expect(shown()).toBe('staging first brand');
	project.write({ 'tsconfig.json': { compilerOptions: { paths: { '@brand/*': ['./brand/b/*'] } } } });
	await project.build({ args: ['build', '--no-cache'], env: { HOST: 'live' } });
	expect(shown()).toBe('live second brand');
	expect(project.exists('node_modules/.cache/wp-autopack')).toBe(false);
	const { status, output } = await project.tryBuild({ env: { HOST: 'other', BUDGET: '20' } });
	expect([status, output]).toEqual([1, expect.stringContaining('entrypoint size limit')]);
	expect(shown()).toBe('live second brand');
});

/** Each takes a source of numbers and the number of the step, and gives files to write, or null for those to remove. */
function randomEdit(project, random, step) {
	const pick = (list) => list[Math.floor(random() * list.length)];
	const some = (list) => list.filter(() => random() < 0.6);
	const folder = `src/blocks/${pick(['a', 'b', 'c'])}`;
	const script = () =>
		[
			...some([
				`import './style.scss';`,
				`import './editor.pcss';`,
				`import classes from './card.module.css'; use(classes);`,
				`import { big } from '../../shared/big.js'; use(big);`,
				`import { small } from '../../shared/small'; use(small);`,
				`import { __ } from '@wordpress/i18n'; use(__('Text ${step}', 'acme'));`,
				`import variables from 'wp-autopack/variables'; use(variables.size);`,
				`import dot from '../../shared/dot.png'; use(dot);`,
				`import('../../shared/lazy.js');`,
			]),
			`edit(${step});`,
		].join('\n');
	const metadata = () => ({
		name: `acme/${folder.at(-1)}`,
		title: `Step ${step}`,
		editorScript: `file:./index.js${pick(['', '', '?in_footer=true'])}`,
		...Object.fromEntries(
			some([
				['style', 'file:./style-index.css'],
				['viewScriptModule', 'file:./view.js'],
				['viewStyle', 'file:./index.scss'],
			]),
		),
	});
	const style = () =>
		`${pick(['', '// a comment\n', '\n\n'])}@use '../../shared/linked'; .s { color: linked.$ink; order: $size; ${pick(['', 'src: url(../../shared/dot.png)'])} }`;
	const whole = () => ({
		[`${folder}/block.json`]: metadata(),
		[`${folder}/index.js`]: script(),
		[`${folder}/view.js`]: `import { small } from '../../shared/small'; view(small);`,
		[`${folder}/style.scss`]: style(),
		[`${folder}/index.scss`]: `.view { float: left }`,
		[`${folder}/editor.pcss`]: `.e { left: ${step}px }`,
		[`${folder}/card.module.css`]: `.card { top: 0 }`,
	});
	if (!project.exists(folder)) {
		return whole();
	}
	return pick([
		() => ({ [`${folder}/index.js`]: script() }),
		() => ({ [`${folder}/index.js`]: script() }),
		() => ({ [`${folder}/block.json`]: metadata() }),
		() => ({ [`${folder}/style.scss`]: style() }),
		() => ({ [`${folder}/card.module.css`]: `.card-${step} { top: 0 }` }),
		() => ({ [`${folder}/template.php`]: pick([null, `<p>${step}</p>`]) }),
		() => ({ [folder]: null }),
		() => ({ 'elsewhere/_target.scss': `$ink: rgb(${step}, 0, 0);` }),
		() => ({ 'src/shared/big.js': largeModule('big', `loaded(${step});`) }),
		() => ({ 'src/shared/small.js': pick([null, `export const small = 'js ${step}';`]) }),
		() => ({ 'src/shared/lazy.js': `${pick(['', `import './lazy.css';`])} lazy(${step});` }),
		() => ({ 'src/shared/dot.png': png(String(step)) }),
		() => ({ 'src/variables.js': `module.exports = { size: ${step} };` }),
	])();
}

/** Ways to put another folder with the same files in a folder's place, with no pause in between. */
const replacements = [
	(folder, spare) => {
		fs.cpSync(folder, spare, { recursive: true, verbatimSymlinks: true });
		fs.rmSync(folder, { recursive: true });
		fs.cpSync(spare, folder, { recursive: true, verbatimSymlinks: true });
	},
	// The folders within it get no event at all.
	(folder, spare) => {
		fs.renameSync(folder, spare);
		fs.cpSync(spare, folder, { recursive: true, verbatimSymlinks: true });
	},
	(folder, spare) => {
		fs.cpSync(folder, spare, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
		fs.rmSync(folder, { recursive: true });
		fs.renameSync(spare, folder);
	},
];

function replaceFolders(project, random) {
	const pick = (list) => list[Math.floor(random() * list.length)];
	return Array.from({ length: pick([1, 1, 3]) }, () => {
		const folder = pick(['src', 'src/shared', 'src/blocks', 'src/blocks/fixed', 'elsewhere']);
		const way = pick(replacements);
		way(project.path(folder), `${temporaryFolder()}/spare`);
		return `${folder} replaced in way ${replacements.indexOf(way)}`;
	});
}

test('watch hears saves in a folder that was replaced, and builds one that comes with older files', async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'index.js': true }`),
		'src/index.js': `import './main.scss'; import '../parts/deep/part.js';`,
		'src/main.scss': `@use 'tokens/colors'; a { order: colors.$ink }`,
		'src/tokens/_colors.scss': '$ink: 0;',
		'parts/deep/part.js': 'part(0);',
		'older/deep/part.js': 'part(9);',
	});
	const watch = await startWatch(project);
	const built = (file, text) =>
		until(
			() => project.read(file).includes(text),
			() => `No ${text}:\n${watch.output}`,
		);
	try {
		for (const [index, replace] of replacements.entries()) {
			for (const folder of ['src/tokens', 'parts']) {
				replace(project.path(folder), `${temporaryFolder()}/spare`);
			}
			// The first save may be built along with the replacement.
			for (const value of [index * 2 + 1, index * 2 + 2]) {
				project.write({
					'src/tokens/_colors.scss': `$ink: ${value};`,
					'parts/deep/part.js': `part(${value});`,
				});
				await built('dist/index.css', `order: ${value}`);
				await built('dist/index.js', `part(${value})`);
			}
		}
		fs.renameSync(project.path('parts'), project.path('newer'));
		fs.renameSync(project.path('older'), project.path('parts'));
		await built('dist/index.js', 'part(9)');
	} finally {
		await watch.stop();
	}
});

/** A bundler marks two sources of one name, as in `style.scss?2445`, only if it makes both their maps in one build. */
function comparable(project) {
	const files = Object.entries(project.snapshot()).map(([name, text]) => [
		name,
		name.endsWith('.map')
			? text.replace(/(?<=css)\?\w{4}"/g, '"')
			: text.replace(/(?<=\.map": )\[.*\]/g, ''),
	]);
	return Object.fromEntries(files);
}

test.each([
	[1, ''],
	[2, 'sharedChunks: true,'],
	[3, 'sharedChunks: true, fingerprint: true,'],
])(
	"after random edits from seed %i, watch's output is that of a fresh build %s",
	async (firstSeed, options) => {
		const random = seeded(firstSeed + Number(process.env.SEED ?? 0));
		const project = createProject({
			'webpack.config.js': config(`${options} textDomain: 'acme', src: { blocks: true }`),
			'src/blocks/fixed/block.json': { name: 'acme/fixed', title: 'Fixed', style: 'file:./style.scss' },
			'src/blocks/fixed/style.scss': `@use '../../shared/linked'; a { color: linked.$ink }`,
			'src/shared/big.js': largeModule('big'),
			'src/shared/small.ts': `export const small = 'ts';`,
			'src/shared/lazy.js': 'lazy();',
			'src/shared/lazy.css': '.lazy { float: left }',
			'src/shared/dot.png': png(),
			'src/variables.js': 'module.exports = { size: 0 };',
			'elsewhere/_target.scss': '$ink: red;',
		});
		fs.symlinkSync('../../elsewhere/_target.scss', project.path('src/shared/_linked.scss'));
		const watch = await startWatch(project);
		const history = [];
		const apply = (files) => {
			history.push(Object.keys(files).join());
			for (const [file, content] of Object.entries(files)) {
				content === null
					? fs.rmSync(project.path(file), { recursive: true, force: true })
					: project.write({ [file]: content });
			}
		};
		try {
			for (let step = 1; step <= 48; step++) {
				// Some edits come while a build runs, and some after it. The last of each round is to the link's target alone.
				await new Promise((resolve) => setTimeout(resolve, step % 12 === 0 ? 1000 : random() * 250));
				if (step % 12 !== 0 && random() < 0.3) {
					history.push(...replaceFolders(project, random));
				}
				apply(
					step % 12 === 0
						? { 'elsewhere/_target.scss': `$ink: rgb(0, ${step}, 0);` }
						: randomEdit(project, random, step),
				);
				if (step % 12 === 0) {
					const fresh = project.copy();
					await fresh.build({ args: ['start', '--no-watch'] });
					await expect
						.poll(() => differences(comparable(project), comparable(fresh)), {
							timeout: 30_000,
							message: `${watch.output.slice(-2000)}\n${history.join('\n')}`,
						})
						.toEqual([]);
				}
			}
		} finally {
			await watch.stop();
		}
	},
);
