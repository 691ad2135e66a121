import type { Bundle } from '../discovery/plan.js';
import { hashOf } from '../input/hash.js';
import type { PostCss } from '../styles/postcss/index.js';
import type { BaseParts, CompilerKind } from './base-config.js';
import { resolveBrowsers } from './browsers.js';
import { Externals } from './externals/lookup.js';
import type { Project } from './project.js';

/**
 * What one compiler builds for. The main one builds scripts and styles for the project's browsers. Script modules need
 * another, and so does each list of `browsers`, since a compiler writes its runtime in one format and syntax.
 */
export class Target {
	readonly browsers: string[];
	readonly externals: Externals;
	/** Keeps its chunks apart from those of the other compilers. Empty for the main one. */
	readonly suffix: string;
	#postCss?: PostCss;

	constructor(
		readonly project: Project,
		readonly kind: CompilerKind,
		private readonly query?: string[],
	) {
		const { settings, base } = project;
		this.browsers = resolveBrowsers(settings.projectDir, base, query);
		this.externals = new Externals(settings, base.require, kind);
		this.suffix =
			(query ? `.${hashOf(query.join()).slice(0, 4)}` : '') + (kind === 'module' ? '.module' : '');
	}

	static of(project: Project, { type, browsers }: Bundle): Target {
		return new Target(project, type === 'module' ? 'module' : 'script', browsers);
	}

	builds({ type, browsers }: Bundle): boolean {
		return (type === 'module') === (this.kind === 'module') && browsers?.join() === this.query?.join();
	}

	get hasOwnBrowsers(): boolean {
		return this.query !== undefined;
	}

	get base(): BaseParts {
		return this.project.base.parts[this.kind];
	}

	/** The entries of other compilers reload the page. */
	get hot(): boolean {
		return this.project.base.hot && this.suffix === '';
	}

	get postCss(): PostCss {
		const { PostCss } =
			require('../styles/postcss/index.js') as typeof import('../styles/postcss/index.js');
		return (this.#postCss ??= new PostCss(this.browsers, this.project.toolConfigs.postcss));
	}
}
