// The same blocks, built by plain wp-scripts and by this package, and used in Chromium on one WordPress.
import fs from 'node:fs';
import path from 'node:path';
import { openPage } from './browser.js';
import { emptyProject, scaffold } from './command.js';
import { bootWithPlugins } from './plugins.js';
import { config, createProject, packageRoot } from './project.js';
import { block } from './sources.js';

/**
 * A block for each sample. A sample is the source of its view.js, or its files; with `module: true`, view.js is a script
 * module. It calls `report()` once, with a value or a promise.
 */
export function blocksOf(samples) {
	const blocks = Object.entries(samples).map(([name, sample]) => {
		const { module, ...files } = typeof sample === 'string' ? { 'view.js': sample } : sample;
		const signed = (content) => content.replaceAll?.(/\breport\(/g, `report('${name}', `) ?? content;
		return block(
			name,
			{ [module ? 'viewScriptModule' : 'viewScript']: 'file:./view.js' },
			Object.fromEntries(Object.entries(files).map(([file, content]) => [file, signed(content)])),
		);
	});
	return Object.assign({}, ...blocks);
}

const pluginFile = (code) => `<?php\n/* Plugin Name: Acme\n * Text Domain: acme */\n${code}`;

function plainProject(files) {
	return createProject({
		'package.json': {
			name: 'acme',
			scripts: { build: 'wp-scripts build --experimental-modules' },
			devDependencies: { '@wordpress/scripts': '*' },
		},
		'plugin.php': pluginFile(`add_action('init', function () {
			foreach (glob(__DIR__ . '/build/blocks/*') as $folder) {
				register_block_type($folder);
			}
		});`),
		...files,
	}).link('@wordpress/browserslist-config');
}

function ownProject(files, configSource) {
	return createProject({
		'plugin.php': pluginFile(`require_once __DIR__ . '/dist/unified-loader.php';`),
		'webpack.config.js': configSource,
		...files,
	});
}

/** Each way to set a project up, with its output folder. */
const setUps = {
	'plain wp-scripts': async (files) => [plainProject(files), 'build'],
	recommended: async (files) => [ownProject(files, config('src: { blocks: true }')), 'dist'],
	async 'a new project'(files) {
		const fresh = emptyProject();
		await scaffold(fresh, 'init', '--yes');
		const project = ownProject(files, fresh.read('webpack.config.js'));
		fs.mkdirSync(project.path('src/extensions'));
		return [project, 'dist'];
	},
	async 'a moved project'(files) {
		const project = plainProject(files);
		await scaffold(project, 'init', '--yes');
		return [project, 'build'];
	},
};

/** The packages of the tests lie in a folder above the project, as in a workspace. */
export async function setUp(way, files) {
	const [project, folder] = await setUps[way](files);
	fs.symlinkSync(path.join(packageRoot, 'test/node_modules'), project.path('../node_modules'), 'junction');
	const args = way === 'plain wp-scripts' ? ['build', '--experimental-modules'] : ['build'];
	return { project, folder, args };
}

/** `?blocks=a,b` shows those blocks and as little else as it can. */
const samplePages = `<?php
add_action('template_redirect', function () {
	$html = '';
	foreach (explode(',', $_GET['blocks']) as $name) {
		$html .= do_blocks("<!-- wp:acme/$name --><div></div><!-- /wp:acme/$name -->");
	}
	remove_action('wp_head', 'print_emoji_detection_script', 7);
	remove_action('wp_enqueue_scripts', 'wp_enqueue_global_styles');
	remove_action('wp_footer', 'wp_enqueue_global_styles', 1);
	echo '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';
	wp_head();
	echo '<body>', $html;
	wp_footer();
	exit;
});
add_filter('should_load_separate_core_block_assets', '__return_true');`;

/** Runs in the page. A script that throws has that as its result. */
function collectReports() {
	const results = (globalThis.results = {});
	globalThis.report = async (name, value) => {
		const outcome = await Promise.resolve(value).catch((error) => `Rejected: ${error.code ?? error}`);
		results[name] ??= JSON.stringify(outcome, (_, each) => (each === undefined ? '(undefined)' : each));
	};
	globalThis.addEventListener('error', ({ filename, message }) =>
		globalThis.report(/\/blocks\/([^/]+)/.exec(filename)?.[1], message),
	);
}

export async function bootSampleSite() {
	const site = await bootWithPlugins({});
	site.writeFile('wp-content/mu-plugins/sample-pages.php', samplePages);
	await site.serve();
	let count = 0;

	/** What the samples' .asset.php files list, apart from the files that the project's own scripts share. */
	async function dependenciesIn(output, names) {
		const lists = await site.php(`return array_map(
			fn ($name) => (require WP_PLUGIN_DIR . "/${output}/blocks/$name/view.asset.php")['dependencies'],
			explode(',', '${names.join()}')
		);`);
		const isForeign = (handle) => !(handle.id ?? handle).startsWith('acme');
		return Object.fromEntries(names.map((name, index) => [name, lists[index].filter(isForeign).sort()]));
	}

	/** Makes this build the site's only plugin, and opens a page with these samples. */
	async function use({ project, folder: output }, names) {
		const folder = `build-${count++}`;
		await site.mount(`wp-content/plugins/${folder}`, project.dir);
		await site.deactivatePlugins();
		await site.activatePlugin(`${folder}/plugin.php`);
		const page = await openPage();
		await page.addInitScript(collectReports);
		const messages = [];
		page.on('console', (message) => messages.push(`${message.type()}: ${message.text()}`));
		await page.goto(`${site.url}/?blocks=${names.join()}`);
		// A sample that never reports is missing from the results, which says more than a timeout.
		await page
			.waitForFunction((all) => all.every((name) => name in globalThis.results), names, {
				timeout: 60_000,
				polling: 50,
			})
			.catch(() => undefined);
		const results = Object.entries(await page.evaluate(() => globalThis.results));
		await page.close();
		return {
			results: Object.fromEntries(results.map(([name, json]) => [name, JSON.parse(json)])),
			dependencies: await dependenciesIn(`${folder}/${output}`, names),
			console: messages.sort(),
			problems: [...page.problems, ...site.takeNotices()],
		};
	}
	return { use, close: () => site.close() };
}
