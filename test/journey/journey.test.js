// From an empty folder to blocks in the editor, with the packed package and real installs from the registry.
// Each package manager downloads once: the theme reuses what the plugin has installed.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
	closeBrowser,
	editorCanvas,
	eventually,
	logIn,
	openEditor,
	openPage,
	screenshot,
} from '../support/browser.js';
import { emptyProject, packPackage, succeed, userEnv } from '../support/command.js';
import { insertBlock, publishAndView, styleOf } from '../support/editor.js';
import { config, differences, packageRoot, Project, run, temporaryFolder } from '../support/project.js';
import { block, png, svg } from '../support/sources.js';
import { bootWordPress } from '../support/wordpress.js';

const timeout = 1_800_000;
const env = {
	...userEnv,
	// Only pnpm is added: with the other commands of the tests' packages, a missing one would go unnoticed.
	PATH: [
		temporaryFolder(),
		...process.env.PATH.split(path.delimiter).filter((folder) => !folder.includes('node_modules')),
	].join(path.delimiter),
	npm_config_audit: 'false',
	npm_config_fund: 'false',
	npm_config_prefer_offline: 'true',
};
const inProject = (project, program, ...args) => succeed(run(program, args, { cwd: project.dir, env }));

const blocks = ['dynamic', 'static', 'interactive'].flatMap((kind) =>
	['ts', 'js'].map((language) => ({ kind, language, title: `${kind} in ${language}` })),
);
const extensions = [
	'core/quote style',
	'core/quote setup',
	'core/quote editor-script',
	'core/quote view-script-module',
	'core/media-text script --js',
	'core/media-text editor-script --js',
];

/** Beside what is scaffolded: a lazy chunk, and packages that WordPress provides and the project has not installed. */
const ownSources = {
	'src/extensions/core-quote-view-script.js': `import domReady from '@wordpress/dom-ready';
import { addQueryArgs } from '@wordpress/url';

window.nextPage = addQueryArgs( '/', { paged: 2 } );
domReady( () => import( '../farewell' ) );
`,
};
const farewell = (textDomain) => `import { __ } from '@wordpress/i18n';

const text = __( 'Goodbye', '${textDomain}' );
document.body.append( text );
`;
const german = {
	Welcome: 'Willkommen',
	'Write a text…': 'Schreib etwas…',
	Goodbye: 'Auf Wiedersehen',
	Save: 'Sichern',
};

function blockOfTheGuide() {
	const guide = fs.readFileSync(path.join(packageRoot, 'USER-GUIDE.md'), 'utf8');
	const first = (language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms').exec(guide)[1];
	const files = ['block.json', 'index.tsx', 'render.php', 'style.scss'];
	return Object.fromEntries(files.map((file) => [`src/blocks/notice/${file}`, first(file.split('.')[1])]));
}

/** Something for every loader and compiler, since each is a dependency that may have gone undeclared. */
const everyKindOfSource = {
	'webpack.config.js': config(
		`src: { blocks: true, 'site.pcss': true, 'inline.js?inline=true': true }, textDomain: 'acme', variables: { size: 2 }`,
	),
	...block(
		'a',
		{
			title: 'A',
			editorScript: 'file:./index.js',
			style: 'file:./style-index.css',
			viewScriptModule: 'file:./view.js',
		},
		{
			'index.tsx': `import { __ } from '@wordpress/i18n'; import { ReactComponent as Icon } from './icon.svg';
			import classes from './a.module.css'; import variables from 'wp-autopack/variables'; import './style.scss';
			/* translators: a label. */
			const label = <Icon className={classes.a} title={__('Label', 'acme')} d="M0 0
				L1 1" />;
			show(label, variables.size, import('./lazy'));`,
			'lazy.js': `import './lazy.css'; lazy();`,
			'lazy.css': 'a { float: left }',
			'view.js': `import { store } from '@wordpress/interactivity'; store('acme');`,
			'style.scss': 'a { order: $size; background: url(./dot.png) }',
			'a.module.css': '.a { color: red }',
			'icon.svg': svg,
			'dot.png': png(),
		},
	),
	'src/site.pcss': '.a { & .b { order: $size } }',
	'src/inline.js': 'show("</script>");',
};

let tarball;

beforeAll(async () => {
	fs.symlinkSync(
		path.join(packageRoot, 'test/node_modules/.bin/pnpm'),
		path.join(env.PATH.split(path.delimiter)[0], 'pnpm'),
	);
	tarball = await packPackage();
});
afterAll(closeBrowser);

const moveInstall = (from, to) =>
	['node_modules', 'package-lock.json'].forEach((name) => fs.renameSync(from.path(name), to.path(name)));

const managers = {
	npm: {
		folder: 'acme',
		slug: 'acme',
		exec: ['npx', '--no', '--', 'wp-autopack'],
		async init(project, args, earlier) {
			if (earlier) {
				moveInstall(earlier, project);
				project.write({
					'package.json': { devDependencies: earlier.readJson('package.json').devDependencies },
				});
			} else {
				await inProject(project, 'npm', 'install', '--save-dev', '--prefix=.', tarball);
			}
			return inProject(project, ...this.exec, 'init', ...args);
		},
		reinstall: moveInstall,
	},
	pnpm: {
		// With a name this long, lines break elsewhere than in the templates.
		folder: "Zoë's rather long-winded Café Blocks",
		slug: 'zoes-rather-long-winded-cafe-blocks',
		exec: ['pnpm', 'wp-autopack'],
		init: (project, args) => inProject(project, 'pnpm', 'dlx', tarball, 'init', ...args),
		reinstall(_, project) {
			project.write({ 'pnpm-workspace.yaml': 'strictDepBuilds: false\nhoist: false\n' });
			return inProject(project, 'pnpm', 'add', '--save-dev', tarball, '@wordpress/scripts@35');
		},
	},
};

describe.each(Object.entries(managers))('with %s', { timeout }, (name, manager) => {
	const plugin = emptyProject(manager.folder);
	const theme = emptyProject('field-notes');
	const add = (project, ...args) => inProject(project, ...manager.exec, 'add', ...args);
	const script = (project, scriptName) => inProject(project, name, 'run', scriptName);

	/** The checks run with the output in place, which they must leave alone. */
	async function checkAndZip(project) {
		const own = () => ({
			...Object.fromEntries(
				fs
					.readdirSync(project.dir)
					.filter((file) => fs.statSync(project.path(file)).isFile())
					.map((file) => [file, project.read(file)]),
			),
			...Object.fromEntries(
				['src', 'dist'].flatMap((folder) =>
					Object.entries(project.snapshot(folder)).map(([file, bytes]) => [
						`${folder}/${file}`,
						bytes,
					]),
				),
			),
		});
		expect(await script(project, 'build')).not.toMatch(/warning/i);
		const before = own();
		expect(await script(project, 'typecheck')).not.toMatch(/warning/i);
		expect(await script(project, 'test')).toMatch(/Tests: +1 passed/);
		expect(await script(project, 'lint')).not.toMatch(/warning/i);
		await script(project, 'format');
		expect(differences(before, own())).toEqual([]);
		expect(await script(project, 'plugin-zip')).not.toMatch(/Adding `(src|node_modules)\//);
	}

	test('a plugin goes through init, add, i18n, build, type check, unit test, lint and zip', async () => {
		const output = await manager.init(plugin, ['--yes']);
		expect(output).toContain(`${name} run watch`);
		expect(output).not.toContain('ERESOLVE');
		expect(plugin.exists('src/wp-autopack.d.ts')).toBe(true);
		for (const { kind, language, title } of blocks) {
			await add(plugin, 'block', title, '--kind', kind, `--${language}`);
		}
		for (const words of extensions) {
			await add(plugin, 'extension', ...words.split(' '));
		}
		for (const block of ['static-in-ts', 'static-in-js', 'dynamic-in-ts']) {
			await add(plugin, 'deprecation', block);
		}
		await add(plugin, 'block', 'box', '--kind', 'container');
		await add(plugin, 'block', 'plain', '--kind', 'php');
		await add(plugin, 'admin-page', 'shipping');
		await add(plugin, 'admin-page', 'Opening hours', '--js');
		plugin.write({ ...blockOfTheGuide(), ...ownSources, 'src/farewell.js': farewell(manager.slug) });

		await inProject(plugin, ...manager.exec, 'i18n', '--locale', 'de_DE');
		const file = `languages/${manager.slug}-de_DE.po`;
		const translate = (entry, text) =>
			german[text] ? `msgid "${text}"\nmsgstr "${german[text]}"` : entry;
		plugin.write({ [file]: plugin.read(file).replace(/msgid "(.+)"\nmsgstr ""/g, translate) });
		await checkAndZip(plugin);
		await inProject(plugin, ...manager.exec, 'i18n', '--check');
	});

	test('so does a theme', async () => {
		await manager.init(theme, ['--theme', '--yes'], plugin);
		await add(theme, 'block', 'signature');
		await checkAndZip(theme);
	});

	test('WordPress installs both zips, and their blocks, pages and German work in the browser', async () => {
		const site = await bootWordPress({ constants: { FS_METHOD: 'direct' } });
		const page = await openPage();
		try {
			for (const [upgrader, file] of [
				['Plugin_Upgrader', plugin.path(`${manager.slug}.zip`)],
				['Theme_Upgrader', theme.path('field-notes.zip')],
			]) {
				site.writeFile('upload.zip', fs.readFileSync(file));
				const code = `require_once ABSPATH . 'wp-admin/includes/class-wp-upgrader.php';
					// After an install, WordPress would ask wordpress.org for updates.
					remove_all_actions('upgrader_process_complete');
					$skin = new Automatic_Upgrader_Skin();
					return (new ${upgrader}($skin))->install(ABSPATH . 'upload.zip') === true ?: $skin->get_upgrade_messages();`;
				expect(await site.php(code, { admin: true })).toBe(true);
			}
			await site.activatePlugin(`${manager.slug}/${manager.slug}.php`);
			await site.switchTheme('field-notes');

			await logIn(page, site);
			await openEditor(page, site);
			const canvas = await editorCanvas(page);
			await canvas.getByRole('textbox', { name: 'Add title' }).fill('Every kind of block');
			const titles = ['Welcome', 'Signature', ...blocks.map(({ title }) => title)];
			for (const title of titles) {
				await insertBlock(page, title);
				const inserted = canvas.locator(`[data-title="${title}"]`);
				await inserted.locator('h3').fill(title);
				await inserted.locator('p').fill(`The text of ${title}.`);
				expect(await styleOf(inserted, 'border-top-left-radius')).toBe('8px');
			}
			await screenshot(page, `journey-${name}-editor`);
			await insertBlock(page, 'Notice');
			await canvas.locator('.wp-block-acme-notice').fill('From the guide.');
			const quoteStyles = await page.evaluate(() => {
				const { blocks: api, data } = window.wp;
				const quote = api.createBlock('core/quote', {}, [
					api.createBlock('core/paragraph', { content: 'Extended.' }),
				]);
				data.dispatch('core/block-editor').insertBlocks(quote);
				return data
					.select('core/blocks')
					.getBlockStyles('core/quote')
					.map(({ label }) => label);
			});
			expect(quoteStyles).toEqual(expect.arrayContaining(['Framed', 'Outlined']));
			await insertBlock(page, 'Box');
			await canvas.locator('[data-title="Box"] [data-title="Paragraph"]').fill('Within the box.');
			await publishAndView(page);
			const post = page.url();
			await page.locator(`.wp-block-${manager.slug}-box > p`, { hasText: 'Within the box.' }).waitFor();

			for (const title of titles) {
				const text = page.getByText(`The text of ${title}.`);
				if (title.startsWith('interactive')) {
					expect(await text.isHidden()).toBe(true);
					await page.getByRole('button', { name: title }).click();
				}
				await eventually(() => text.isVisible()).toBe(true);
			}
			expect(await styleOf(page.getByText('From the guide.'), 'padding-top')).toBe('16px');
			expect(await styleOf(page.locator('.wp-block-quote.is-enhanced'), 'padding-top')).toBe('16px');
			expect(await styleOf(page.locator('.site-footer'), 'background-color')).toBe(
				'rgb(238, 242, 251)',
			);
			await page.locator('.site-footer').scrollIntoViewIfNeeded();
			await page.locator('.site-header.is-scrolled').waitFor();
			await page.evaluate(() => window.scrollTo(0, 0));
			await screenshot(page, `journey-${name}-site`);

			// A static block whose saved HTML differs from what it would save now is invalid when it is opened again.
			await openEditor(
				page,
				site,
				await page
					.locator('#wp-admin-bar-edit a')
					.evaluate(({ pathname, search }) => pathname + search),
			);
			const validity = await page.evaluate(() =>
				window.wp.data
					.select('core/block-editor')
					.getBlocks()
					.map(({ isValid }) => isValid),
			);
			expect(validity).toEqual(Array(titles.length + 3).fill(true));

			await site.setLocale('de_DE');
			await openEditor(page, site);
			await insertBlock(page, 'Willkommen');
			for (const text of ['Willkommen', 'Schreib etwas…']) {
				await (
					await editorCanvas(page)
				)
					.locator(`[data-rich-text-placeholder="${text}"]`)
					.waitFor({ state: 'attached' });
			}
			await screenshot(page, `journey-${name}-german`);
			const blocksToShow = ['welcome', 'plain'].map((each) => `<!-- wp:${manager.slug}/${each} /-->`);
			page.on('dialog', (dialog) => dialog.accept());
			await page.goto(site.url + (await site.createPost(blocksToShow.join(''))));
			await page.getByRole('heading', { name: 'Willkommen' }).waitFor();
			await page.getByRole('heading', { name: 'Plain' }).waitFor();
			await page.goto(post);
			await page.getByText('Auf Wiedersehen').waitFor();

			for (const title of ['Shipping', 'Opening Hours']) {
				await page.goto(`${site.url}/wp-admin/options-general.php`);
				await page.locator('#adminmenu').getByRole('link', { name: title }).click();
				await page.getByLabel('Message', { exact: true }).fill(`Saved on ${title}`);
				const button = page.getByRole('button', { name: 'Sichern' });
				// The browser's own grey, which it has without the components' sheet.
				expect(await styleOf(button, 'background-color')).not.toBe('rgb(239, 239, 239)');
				await button.click();
				await page.locator('.components-notice', { hasText: 'Settings saved.' }).waitFor();
				await screenshot(page, `journey-${name}-admin-page`);
				await page.reload();
				expect(await page.getByLabel('Message', { exact: true }).inputValue()).toBe(
					`Saved on ${title}`,
				);
			}
			expect([...page.problems, ...site.takeNotices()]).toEqual([]);
		} finally {
			await page.close();
			await site.close();
		}
	});

	test('both engines build every kind of source, and the same bytes from another path', async () => {
		const project = emptyProject().write({ ...everyKindOfSource, 'package.json': { name: 'acme' } });
		await manager.reinstall(theme, project);
		const engines = ['node_modules/.bin/wp-autopack', 'node_modules/.bin/wp-scripts'];
		async function buildWithEach(built) {
			const outputs = [];
			for (const engine of engines) {
				await inProject(built, built.path(engine), 'build');
				expect(built.read('dist/blocks/config.php')).toContain('acme_blocks_a-view-script-module');
				expect(built.read('dist/site.css').trim()).toBe('.a .b{order:2}');
				outputs.push(built.snapshot());
				built.remove('dist');
			}
			return outputs;
		}
		const outputs = await buildWithEach(project);

		const moved = new Project(path.join(temporaryFolder(), 'some/Déjà vu (2)/checkout'));
		fs.mkdirSync(path.dirname(moved.dir), { recursive: true });
		fs.renameSync(project.dir, moved.dir);
		expect(await buildWithEach(moved)).toEqual(outputs);
	});
});
