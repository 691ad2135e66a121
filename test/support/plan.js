import { discover } from '../../lib/discovery/index.js';
import { describeProblem } from '../../lib/input/problem.js';
import { resolveSettings } from '../../lib/options/settings.js';
import { recommended } from '../../lib/presets.js';

/** What discovery makes of a project, with its problems as text. `flags` stands for those of wp-scripts. */
export function planOf(project, options, flags = {}) {
	const settings = resolveSettings({ ...recommended, ...options }, project.path('webpack.config.js'));
	const plan = discover({ ...settings, ...flags });
	return {
		...plan,
		errors: plan.errors.map(describeProblem),
		warnings: plan.warnings.map(describeProblem),
		outputs: plan.bundles.map(({ outputs }) => outputs.script ?? outputs.style),
		handles: plan.assets.filter(({ optional }) => !optional).map(({ handle }) => handle),
		copied: plan.copies.map(({ output }) => output).sort(),
	};
}
