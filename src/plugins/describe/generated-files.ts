import type { Project } from '../../config/project.js';
import type { Plan } from '../../discovery/plan.js';
import type { Built } from '../../php/built.js';
import { checkBuild } from '../../php/checks.js';
import { type GeneratedFile, generateFiles } from '../../php/index.js';
import { bundleRuntime } from '../../php/runtime.js';
import { report } from '../../report/problems.js';
import type { BundleResult } from '../bundle-result.js';

/** Gives the function that adds to a build the files which describe it to WordPress. */
export function phpEmitter(project: Project, built: Built) {
	const runtime = bundleRuntime();
	let known: { plan: Plan; files: () => GeneratedFile[] } | undefined;
	return ({ compilation, assets }: BundleResult): void => {
		const { plan, settings } = project;
		const { errors, warnings } = checkBuild(plan, built, settings);
		report(compilation, 'errors', ...errors);
		report(compilation, 'warnings', ...warnings);
		known = known?.plan === plan ? known : { plan, files: generateFiles(plan, built, settings, runtime) };
		for (const { name, text: make, stage } of known.files()) {
			const text = make();
			if (text && assets.get(name)) {
				report(compilation, 'errors', {
					place: name,
					cause: 'A source would be written where wp-autopack puts a file of its own.',
					fix: 'Rename the source.',
				});
			} else if (text) {
				assets.add(name, text, { manifestKey: false, wpAutopackStage: stage });
			}
		}
	};
}
