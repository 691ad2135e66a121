// Builds examples/plugin, loads it in WordPress, and prints what WordPress made of it.
import path from 'node:path';
import { parseArgs } from 'node:util';
import { kindsByIdEnding } from './support/page-assets.js';
import { packageRoot, Project } from './support/project.js';
import { recipePost } from './support/recipe-post.js';
import { administrator, bootWordPress } from './support/wordpress.js';

const slug = 'recipe-kit';

function readArguments() {
	try {
		return parseArgs({ options: { serve: { type: 'boolean' } } }).values;
	} catch (error) {
		console.error(`${error.message}\nUsage: npm run demo [-- --serve]`);
		process.exit(2);
	}
}

function printTable(header, rows) {
	const widths = header.map((_, column) => Math.max(...[header, ...rows].map((row) => row[column].length)));
	const line = (row) => row.map((cell, column) => cell.padEnd(widths[column])).join('  ');
	const lines = [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line);
	console.log(`\n${lines.map((text) => text.trimEnd()).join('\n')}`);
}

/** The plugin's own blocks, and those that it gives assets to. */
function registeredBlocks(site) {
	return site.php(`
		$fields = [
			'editorScript' => 'editor_script_handles', 'script' => 'script_handles',
			'viewScript' => 'view_script_handles', 'viewScriptModule' => 'view_script_module_ids',
			'editorStyle' => 'editor_style_handles', 'style' => 'style_handles', 'viewStyle' => 'view_style_handles',
		];
		$blocks = [];
		foreach (WP_Block_Type_Registry::get_instance()->get_all_registered() as $block) {
			$used = array_filter($fields, fn ($property) => preg_grep('/^${slug}/', $block->$property));
			if ($used) {
				$blocks[] = ['name' => $block->name, 'title' => $block->title, 'fields' => array_keys($used)];
			}
		}
		return $blocks;
	`);
}

/** The plugin's assets in a page. The editor's page holds its iframe's tags as JSON, hence the backslash. */
function assetsIn(html) {
	const endings = Object.keys(kindsByIdEnding).join('|');
	const ids = html.matchAll(new RegExp(`\\bid=\\\\?["'](${slug}[._][\\w.-]+?)-(${endings})\\\\?["']`, 'g'));
	return [...ids].map(([, handle, ending]) => ({ handle, kind: kindsByIdEnding[ending] }));
}

/** Requests each page, and gives one row for each asset: its handle, its kind and the pages that have it. */
async function loadedAssets(site, pages) {
	const assets = new Map();
	for (const [name, page] of Object.entries(pages)) {
		const { status, text } = await site.get(page, { loggedIn: page.startsWith('/wp-admin/') });
		if (status !== 200) {
			throw new Error(`${page} answered with status ${status}.`);
		}
		for (const { handle, kind } of assetsIn(text)) {
			const key = `${handle} ${kind}`;
			assets.set(key, (assets.get(key) ?? new Set()).add(name));
		}
	}
	return [...assets.keys()].sort().map((key) => [...key.split(' '), [...assets.get(key)].join(', ')]);
}

const { serve } = readArguments();

console.log('Building examples/plugin …');
const plugin = new Project(path.join(packageRoot, 'examples/plugin')).link();
await plugin.build();

const site = await bootWordPress({ mounts: { [`wp-content/plugins/${slug}`]: plugin.dir } });
await site.activatePlugin(`${slug}/${slug}.php`);
const [wordpress, php] = await site.php(`return [get_bloginfo('version'), PHP_VERSION];`);
console.log(`Activated it in WordPress ${wordpress} on PHP ${php}.`);

printTable(
	['Block', 'Title', 'Assets from the plugin'],
	(await registeredBlocks(site)).map(({ name, title, fields }) => [name, title, fields.join(', ')]),
);

const recipe = await site.createPost(recipePost.content, { post_title: recipePost.title });
const pages = {
	recipe,
	'other post': await site.createPost('<p>No recipe here.</p>', { post_title: 'Another post' }),
	editor: '/wp-admin/post-new.php',
	'other admin page': '/wp-admin/edit.php',
};
printTable(['Handle', 'Kind', 'Loads on'], await loadedAssets(site, pages));

if (serve) {
	const url = await site.serve();
	console.log(`
The blocks:  ${url}${recipe}
The admin:   ${url}/wp-admin/ (user ${administrator.login}, password ${administrator.password})
Press Ctrl+C to stop. Nothing is kept.`);
} else {
	await site.close();
	console.log('\nTo see the site in a browser: npm run demo -- --serve');
}
