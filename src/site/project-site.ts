// The site of `dev` and `verify`: WordPress with a project's plugin or theme in it.
import fs from 'node:fs';
import path from 'node:path';
import type { Plan } from '../discovery/plan.js';
import { isWithin, relativePath } from '../input/paths.js';
import { messageOf, UserError } from '../input/problem.js';
import { findMainFile } from '../options/header.js';
import type { Settings } from '../options/settings.js';
import { upwards } from '../input/folders.js';
import { userCache } from './cache.js';
import { installMissing, type Package, phpPackage, sqlitePackage } from './packages.js';
import { phpValue } from './php-runtime.js';
import { root } from './router.js';
import { Site, siteFile, type SiteParts, withoutExtensions } from './site.js';
import { Sources } from './sources.js';

export interface SiteFlags {
	wp: string;
	php: string;
	plugin?: string[];
	theme?: string;
	yes?: boolean;
}

/** One call of the factory in the project's config. */
export interface Build {
	settings: Settings;
	plan: Plan;
}

interface Extension {
	kind: 'plugin' | 'theme';
	slug: string;
	folder: string;
}

export interface Ingredients {
	parts: SiteParts;
	wordPressVersion: string;
	project: Extension & { name: string };
	others: Extension[];
}

const pathOf = ({ kind, slug }: Extension) => `wp-content/${kind}s/${slug}`;

/** The config may lie in a folder within the plugin or theme. */
function findProject(projectDir: string): Ingredients['project'] {
	for (const folder of upwards(projectDir).slice(0, 4)) {
		const main = findMainFile(folder);
		if (main) {
			return { kind: main.kind, slug: path.basename(folder), folder, name: main.header.name ?? '' };
		}
	}
	throw new UserError({
		place: projectDir,
		cause: 'This is no plugin and no theme, so WordPress has nothing to activate.',
		fix: 'Add a PHP file with a "Plugin Name:" header, or a style.css with a "Theme Name:" header.',
	});
}

/** Finds, installs and downloads what the site needs. `further` are packages to ask for in the same question. */
export async function gather(
	projectDir: string,
	flags: SiteFlags,
	further: Package[] = [],
): Promise<Ingredients> {
	const project = findProject(projectDir);
	const cache = userCache();
	const ofPhp = phpPackage(flags.php);
	const php = { version: flags.php, folder: path.join(cache, ofPhp.folder) };
	const ofSqlite = sqlitePackage(php);
	await installMissing(cache, [ofPhp, ofSqlite, ...further], flags.yes);

	const sources = new Sources(cache, php);
	const { folder: release, version } = await sources.wordPress(flags.wp);
	const others: Extension[] = [];
	for (const plugin of flags.plugin ?? []) {
		others.push({ kind: 'plugin', ...(await sources.find('plugin', plugin)) });
	}
	if (flags.theme) {
		const bundled = path.join(release, 'wp-content/themes', flags.theme);
		const isBundled = /^[\w-]+$/.test(flags.theme) && fs.existsSync(bundled);
		others.push({ kind: 'theme', ...(await sources.find('theme', isBundled ? bundled : flags.theme)) });
	}
	const sqlite = path.join(cache, ofSqlite.folder, 'sqlite');
	const constants = {
		WP_ENVIRONMENT_TYPE: 'local',
		// The plugin's newer driver, which understands the SQL of WooCommerce and its like.
		WP_SQLITE_AST_DRIVER: true,
		// The user's own folders are mounted, so "Delete" on the Plugins screen would delete their sources.
		DISALLOW_FILE_MODS: true,
	};
	return { parts: { php, release, sqlite, cache, constants }, wordPressVersion: version, project, others };
}

export class ProjectSite {
	private constructor(
		readonly site: Site,
		private readonly ingredients: Ingredients,
		private readonly builds: Build[],
	) {}

	static async start(ingredients: Ingredients, builds: Build[], constants = {}): Promise<ProjectSite> {
		const { parts, project, others } = ingredients;
		const site = await Site.start({ ...parts, constants: { ...parts.constants, ...constants } });
		for (const name of ['log-in.php', 'trace-notices.php']) {
			site.writeFile(`wp-content/mu-plugins/wp-autopack-${name}`, siteFile(name));
		}
		for (const extension of [...others, project]) {
			await site.mount(pathOf(extension), extension.folder);
		}
		return new ProjectSite(site, ingredients, builds);
	}

	/** From the site's root, for a path or a URL. */
	get projectPath(): string {
		return `/${pathOf(this.ingredients.project)}/`;
	}

	/** A message with the paths of the user's own files, sources in place of their copies. */
	withUsersPaths(text: string): string {
		const { folder } = this.ingredients.project;
		const inSite = (file: string) => root + this.projectPath + relativePath(folder, file);
		const copies = this.builds.flatMap(({ settings, plan }) =>
			plan.copies
				.filter(({ output }) => /\.(php|twig)$/.test(output) && isWithin(folder, settings.outputDir))
				.map(
					({ source, output }) => [inSite(path.join(settings.outputDir, output)), source] as const,
				),
		);
		const toProject = relativePath(process.cwd(), folder);
		return copies
			.reduce(
				(result, [copy, source]) => result.replaceAll(copy, relativePath(process.cwd(), source)),
				text,
			)
			.replaceAll(root + this.projectPath, toProject && `${toProject}/`)
			.replaceAll(`${root}/`, '');
	}

	/** For a new database: what spares the user the first clicks. */
	async furnish(): Promise<void> {
		await this.site.php(
			`update_option('blogname', ${phpValue(this.ingredients.project.name)});
			update_user_meta(1, 'default_password_nag', false);
			update_user_meta(1, 'wp_persisted_preferences', [
				'core' => ['enableChoosePatternModal' => false],
				'core/edit-post' => ['welcomeGuide' => false],
				'core/edit-site' => ['welcomeGuide' => false],
				'_modified' => gmdate('c'),
			]);`,
			withoutExtensions,
		);
	}

	/** Activates the other plugins, then the theme and the project, each in a request of its own as a user would. */
	async activate(): Promise<void> {
		const { project, others } = this.ingredients;
		// A kept database may be of another release, and may name plugins and a theme that are no longer here.
		await this.site.php(
			`require_once ABSPATH . 'wp-admin/includes/upgrade.php';
			wp_upgrade();
			validate_active_plugins();
			if (!wp_get_theme()->exists() && WP_Theme::get_core_default_theme()) {
				switch_theme(WP_Theme::get_core_default_theme()->get_stylesheet());
			}`,
			withoutExtensions,
		);
		// With a theme as the project, --theme names its parent.
		for (const extension of [
			...others.filter(({ kind }) => kind === 'plugin' || project.kind === 'plugin'),
			project,
		]) {
			const failure = await this.#activate(extension).catch(messageOf);
			if (failure) {
				throw new UserError({
					place: `The ${extension.kind} ${extension.slug}`,
					cause: `WordPress cannot activate it: ${this.withUsersPaths(
						failure
							.replace(/<[^>]+>/g, ' ')
							.replace(/ +/g, ' ')
							.trim(),
					)}`,
					fix: 'Mend that. A plugin that it needs is added with --plugin, and a parent theme with --theme.',
				});
			}
		}
	}

	/** Gives the reason if it fails. */
	#activate({ kind, slug }: Extension): Promise<string | null> {
		const code = {
			plugin: `$files = array_keys(get_plugins("/$slug"));
				if (!$files) {
					return 'No PHP file in it has a "Plugin Name:" header.';
				}
				$error = activate_plugin("$slug/$files[0]");
				// With unexpected output, the plugin is active all the same.
				return is_wp_error($error) && !is_plugin_active("$slug/$files[0]") ? $error->get_error_message() : null;`,
			theme: `$error = wp_get_theme($slug)->errors() ?: validate_theme_requirements($slug);
				if (is_wp_error($error)) {
					return $error->get_error_message();
				}
				if (get_stylesheet() !== $slug) {
					switch_theme($slug);
				}`,
		};
		return this.site.php(`$slug = ${phpValue(slug)}; ${code[kind]}`, { admin: true });
	}
}
