import type { Configuration } from 'webpack';
import { discover } from '../discovery/index.js';
import type { Bundle, Plan } from '../discovery/plan.js';
import { seemsToUseSass } from '../discovery/uses-sass.js';
import type { Settings } from '../options/settings.js';
import { StyleCompiler } from '../styles/style-compiler.js';
import { type BaseConfig, type CompilerKind, loadBaseConfig } from './base-config.js';
import { resolveBrowsers } from './browsers.js';
import { findToolConfigs, type ToolConfigs } from './tool-configs.js';

/** What the two compilers of one factory call share. */
export class Project {
	readonly base: BaseConfig;
	readonly browsers: string[];
	readonly toolConfigs: ToolConfigs;
	readonly styles: StyleCompiler;
	/** Each compiler's config without the user's changes. */
	readonly ownConfigs: Partial<Record<CompilerKind, Configuration>> = {};
	#plan?: Plan;
	#bundles = new Map<string, Bundle>();
	#hashedCopies = new Map<string, string>();

	constructor(readonly settings: Settings) {
		this.base = loadBaseConfig(settings.projectDir);
		this.browsers = resolveBrowsers(settings.projectDir, this.base);
		this.toolConfigs = findToolConfigs(settings.projectDir);
		this.styles = new StyleCompiler(settings, this.browsers, this.toolConfigs.postcss);
		// Sass takes as long to start as webpack does, so the two start side by side.
		if (seemsToUseSass(settings)) {
			this.styles.startSass();
		}
	}

	/** Hot updates replace modules in a page whose file names must hold still. */
	get fingerprint(): boolean {
		return this.settings.fingerprint && !this.base.hot;
	}

	get plan(): Plan {
		return this.#plan ?? this.rediscover();
	}

	rediscover(): Plan {
		const plan = (this.#plan = discover(this.settings));
		this.#bundles = new Map(plan.bundles.map((bundle) => [bundle.name, bundle]));
		this.#hashedCopies = new Map(
			plan.copies.filter(({ hashed }) => hashed).map(({ source, output }) => [source, output]),
		);
		return plan;
	}

	bundleNamed(name: string | null | undefined): Bundle | undefined {
		return this.#bundles.get(name ?? '');
	}

	/** Where an `assets` folder puts this source, before the hash is added. */
	assetFolderOutput(source: string): string | undefined {
		return this.#hashedCopies.get(source);
	}
}
