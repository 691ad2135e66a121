import { discoverer } from '../discovery/index.js';
import type { Bundle, Plan } from '../discovery/plan.js';
import type { Engine } from '../engines/engine.js';
import { runningEngine } from '../engines/index.js';
import type { Settings } from '../options/settings.js';
import type { SassCompiler } from '../styles/sass/compiler.js';
import { type BaseConfig, loadBaseConfig } from './base-config.js';
import { findToolConfigs, type ToolConfigs } from './tool-configs.js';

/** What the compilers of one factory call share. */
export class Project {
	readonly base: BaseConfig;
	readonly engine: Engine;
	readonly toolConfigs: ToolConfigs;
	readonly #discover: () => Plan;
	#plan?: Plan;
	#bundles = new Map<string, Bundle>();
	#hashedCopies = new Map<string, string>();

	constructor(
		readonly settings: Settings,
		readonly sass: SassCompiler,
	) {
		this.base = loadBaseConfig(settings.projectDir);
		this.engine = runningEngine(this.base.require, settings.projectDir);
		this.#discover = discoverer(settings);
		this.toolConfigs = findToolConfigs(settings.projectDir);
	}

	/** Hot updates replace modules in a page whose file names must hold still. */
	get fingerprint(): boolean {
		return this.settings.fingerprint && !this.base.hot;
	}

	get plan(): Plan {
		return this.#plan ?? this.rediscover();
	}

	rediscover(): Plan {
		const plan = (this.#plan = this.#discover());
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
