// Projects whose entries overlap in what they import, and pages that use them, each from a seed.
import { block, largeModule, largeSheet, png, seeded } from './sources.js';

function dice(seed) {
	const next = seeded(Math.imul(seed, 2654435761));
	const below = (count) => Math.floor(next() * count);
	const chance = (share) => next() < share;
	const shuffle = (list) =>
		list
			.map((item) => [next(), item])
			.sort(([a], [b]) => a - b)
			.map(([, item]) => item);
	return {
		below,
		chance,
		shuffle,
		pick: (list) => list[below(list.length)],
		some: (list, share) => list.filter(() => chance(share)),
	};
}

const numbered = (stem, count) => Array.from({ length: count }, (_, index) => `${stem}${index}`);

/** Sheets compete for these, so that their values on the page show the whole cascade. */
export const properties = numbered('--p', 12);

function sheet({ some, below }, name) {
	const claims = some(properties, 0.4).map((property) => `${property}: ${name};`);
	return `.probe { ${claims.join(' ')} margin-left: ${below(99)}px }\n`;
}

/** It has no state, since it runs once on a page where entries share it, and else once for each. */
function library(roll, name, earlier, sheets) {
	const { some, chance } = roll;
	const uses = some(earlier, 0.25);
	const ran = `self.libraryRuns.push('${name}');`;
	const value = [`'${name}'`, ...uses].join(' + ');
	const padding = chance(0.6) ? largeModule('padding') : `export const padding = [];`;
	if (chance(0.2)) {
		return `${uses.map((each) => `const ${each} = require('./${each}.js').value;`).join('\n')} ${ran}
			exports.value = ${value} + ${JSON.stringify('.'.repeat(padding.length))}.split('').length; exports.other = 'sloppy';
			exports.later = () => 'nothing';`;
	}
	return `${uses.map((each) => `import { value as ${each} } from './${each}.js';`).join('\n')}
		${some(sheets, 0.1)
			.map((each) => `import './${each}.css';`)
			.join('\n')}
		${chance(0.2) ? `import url from './dot.png'; const image = new URL(url).pathname;` : `const image = 'none';`}
		${padding} ${ran} ${chance(0.07) ? 'await 0;' : ''}
		export const value = ${value} + padding.length;
		export const other = image.replace(/.*\\/(on|off)\\//, 'output/');
		export const later = () => ${chance(0.3) ? `import('./dialog.js').then(({ text }) => text)` : `'nothing'`};`;
}

function entry(roll, name, { libraries, sheets, from, isAsync, isModule }) {
	const { some, shuffle, chance, pick } = roll;
	const uses = shuffle(some(libraries, 0.5));
	const chosen = some(sheets, 0.55);
	const styles = (chance(0.3) ? shuffle(chosen) : chosen).map((each) => `${from}/${each}.css`);
	const own = `./${name}-own.css`;
	const imports = [
		...(chance(0.2) ? [own, ...styles] : [...styles, own]).map((file) => `import '${file}';`),
		...uses.map((each) => `import * as ${each} from '${from}/${each}.js';`),
	];
	const values = uses.map((each) => `${each}.${pick(['value', 'other'])}`);
	const lazy = [
		...some(uses, 0.4).map((each) => `${each}.later`),
		...some(libraries, 0.15).map(
			(each) => `() => import('${from}/${each}.js').then(({ value }) => value)`,
		),
		...some(
			[`() => import(/* webpackPrefetch: true */ '${from}/next.js').then(() => 'next')`],
			isModule ? 0 : 0.15,
		),
	];
	return `${imports.join('\n')}
		export const values = [${values}];
		self.${isAsync ? 'ranWhenever' : 'ran'}('${name}', values, document.currentScript?.id);
		self.lazy['${name}'] = [${lazy}];
		${chance(0.2) ? `console.warn('${name} warns');` : ''}
		${chance(0.05) ? `throw new Error('${name} fails');` : ''}`;
}

const waysToLoad = [
	'',
	'',
	'?in_footer=true',
	'?strategy=defer&in_footer=false',
	'?strategy=defer&in_footer=true',
	'?strategy=async',
	'?inline=true',
	'?inline=true&position=before',
];

/** Its config builds it twice: to dist/on with sharing, and to dist/off without. */
export function generateProject(seed) {
	const roll = dice(seed);
	const { below, chance, pick } = roll;
	const [libraries, sheets] = [numbered('lib', 2 + below(4)), numbered('sheet', 2 + below(3))];
	const files = {
		'src/dot.png': png(),
		'src/next.js': 'self.next = true;',
		'src/dialog.js': `import './dialog.css'; export const text = 'dialog';`,
		'src/dialog.css': sheet(roll, 'dialog'),
	};
	libraries.forEach(
		(name, index) => (files[`src/${name}.js`] = library(roll, name, libraries.slice(0, index), sheets)),
	);
	for (const name of sheets) {
		files[`src/${name}.css`] = sheet(roll, name) + (chance(0.75) ? largeSheet(name) : '');
	}

	const src = { blocks: true };
	const entries = numbered('entry', 3 + below(4)).map((name) => {
		const isModule = chance(0.25);
		const query = isModule ? '' : pick(waysToLoad);
		const isAsync = query.includes('async');
		const lazyLoader = chance(0.15) ? `acme_load_${name}` : undefined;
		const externalize = !isModule && chance(0.4) ? ['acme', name] : undefined;
		src[`${name}.js${query}`] = {
			module: isModule,
			externalize,
			lazyLoader,
			locations: { handle: name },
		};
		files[`src/${name}.js`] = entry(roll, name, { libraries, sheets, from: '.', isAsync, isModule });
		files[`src/${name}-own.css`] = sheet(roll, name);
		return { name, isModule, isAsync, isInlined: query.includes('inline'), lazyLoader };
	});
	const blocks = numbered('block', 1 + below(3));
	for (const name of blocks) {
		const field = pick(['viewScript', 'viewScript', 'script', 'viewScriptModule']);
		const metadata = {
			[field]: 'file:./view.js',
			[pick(['style', 'viewStyle'])]: 'file:./view.css',
			render: 'file:./render.php',
		};
		const own = {
			'view.js': entry(roll, name, {
				libraries,
				sheets,
				from: '../..',
				isModule: field === 'viewScriptModule',
			}),
			[`${name}-own.css`]: sheet(roll, name),
			'render.php': `<p class="probe">${name}</p>`,
		};
		Object.assign(files, block(name, metadata, own));
	}
	files['webpack.config.js'] = `const wrapper = require('wp-autopack');
		const { recommended } = require('wp-autopack/presets');
		module.exports = ['on', 'off'].map((side) => wrapper({ ...recommended, sharedChunks: side === 'on',
			outputDir: 'dist/' + side, fingerprint: ${chance(0.25)}, src: ${JSON.stringify(src)} }));`;
	return { files, entries, blocks };
}

/** What `pagePlugin` is to do, and how long each file takes to come. */
export function generatePage(seed, { entries, blocks }) {
	const { some, shuffle, chance, pick } = dice(seed);
	const uses = shuffle(some(entries, 0.75)).map((each) => ({
		...each,
		when: pick(['head', 'head', 'shortcode', 'footer']),
		how:
			each.isModule || each.isAsync
				? 'enqueue'
				: pick(['enqueue', 'enqueue', 'enqueue', 'print', 'tag']),
		inline: each.isModule || each.isAsync ? [] : some(['before', 'after'], 0.3),
	}));
	// A block theme passes the post through wptexturize(), which damages code that has a `<`.
	uses.filter((use) => use.isInlined && use.how === 'print' && use.when === 'shortcode').forEach(
		(use) => (use.when = 'footer'),
	);
	const content = shuffle(['[uses]', ...some(blocks, 0.7).map((name) => `<!-- wp:acme/${name} /-->`)]);
	return {
		uses,
		content: `<p class="probe"></p>${content.join('')}`,
		isBlockTheme: chance(0.4),
		isRtl: chance(0.15),
		losesSharedTags: chance(0.15),
		delays: numbered('', 7).map(() => pick([0, 0, 20, 120])),
	};
}

/** A must-use plugin that makes the page which the query describes. */
export const pagePlugin = (blockTheme) => `<?php
if (!isset($_GET['plan'])) {
	return;
}
$plan = json_decode(hex2bin($_GET['plan']), true);
require WP_PLUGIN_DIR . "/{$_GET['output']}/unified-loader.php";
$use = fn ($when) => function () use ($plan, $when) {
	$html = '';
	foreach (array_filter($plan['uses'], fn ($use) => $use['when'] === $when) as $use) {
		$name = $use['name'];
		if ('tag' === $use['how']) {
			$html .= acme_asset_tag("$name.css") . acme_asset_tag("$name.js");
			continue;
		}
		if (isset($use['lazyLoader'])) {
			$use['lazyLoader']();
		}
		if ('enqueue' === $use['how']) {
			$use['isModule'] ? wp_enqueue_script_module($name) : wp_enqueue_script($name);
		}
		wp_enqueue_style(acme_asset_handle("$name.css"));
		foreach ($use['inline'] as $position) {
			wp_add_inline_script($name, "ran('$position $name', (self.acme || {}).$name);", $position);
		}
		if ('print' === $use['how']) {
			ob_start();
			wp_scripts()->do_items($name);
			$html .= ob_get_clean();
		}
	}
	echo 'shortcode' === $when ? '' : $html;
	return $html;
};
add_action('wp_head', $use('head'), 2);
add_shortcode('uses', $use('shortcode'));
add_action('wp_footer', $use('footer'), 5);
add_filter('the_content', fn () => $plan['content'], 0);
remove_filter('the_content', 'wpautop');
remove_action('wp_head', 'print_emoji_detection_script', 7);
if ($plan['isBlockTheme']) {
	add_filter('pre_option_template', fn () => '${blockTheme}');
	add_filter('pre_option_stylesheet', fn () => '${blockTheme}');
}
if ($plan['isRtl']) {
	add_action('init', fn () => $GLOBALS['wp_locale']->text_direction = wp_styles()->text_direction = 'rtl', 0);
}
if ($plan['losesSharedTags']) {
	$drop = fn ($tag, $handle) => str_contains($handle, '_shared_') ? '' : $tag;
	add_filter('script_loader_tag', $drop, 10, 2);
	add_filter('style_loader_tag', $drop, 10, 2);
}`;
