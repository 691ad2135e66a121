// Built plugins, and sites that run them.
import { config, createProject } from './project.js';
import { bootWordPress } from './wordpress.js';

/** Builds a plugin whose main file, plugin.php, includes the unified loader. `options` is as for config(). */
export async function buildPlugin(options, files, title = 'Acme') {
	const project = createProject({
		'plugin.php': `<?php
/**
 * Plugin Name: ${title}
 * Text Domain: acme
 */
require_once __DIR__ . '/dist/unified-loader.php';`,
		'webpack.config.js': config(options),
		...files,
	});
	await project.build();
	return project;
}

/** It renders fast, and declares no HTML5 support, so WordPress wraps its inline scripts in CDATA. */
const classicTheme = {
	'style.css': '/* Theme Name: Classic */',
	'index.php': `<!doctype html>
<html <?php language_attributes(); ?>>
<head><link rel="icon" href="data:,"><?php wp_head(); ?></head>
<body>
<?php
if ( is_singular() ) {
	the_post();
	the_content();
}
do_action( 'classic_body' );
wp_footer();
?>
</body>
</html>`,
};

/** A site on a small classic theme, with these projects active, each in the plugin folder of its key. */
export async function bootWithPlugins(plugins, options) {
	const site = await bootWordPress(options);
	for (const [file, content] of Object.entries(classicTheme)) {
		site.writeFile(`wp-content/themes/classic/${file}`, content);
	}
	await site.switchTheme('classic');
	for (const [folder, project] of Object.entries(plugins)) {
		await site.mount(`wp-content/plugins/${folder}`, project.dir);
		await site.activatePlugin(`${folder}/plugin.php`);
	}
	return site;
}

/** The block theme that every supported release ships. */
export const blockTheme = 'twentytwentyfour';

/** For a `muPlugin`: one request on the block theme. */
export const onBlockTheme = `
	add_filter('pre_option_template', fn () => '${blockTheme}');
	add_filter('pre_option_stylesheet', fn () => '${blockTheme}');`;

/** For a `muPlugin`: one request without the active plugins. */
export const withoutPlugins = `add_filter('option_active_plugins', '__return_empty_array');`;
