import type { Project } from '../../config/project.js';
import type { Built } from '../../php/built.js';
import { checkBuild } from '../../php/checks.js';
import { generateFiles } from '../../php/index.js';
import { RememberedParts } from '../../php/remembered.js';
import { bundleRuntime } from '../../php/runtime.js';
import { report } from '../../report/problems.js';
import type { BundleResult } from '../bundle-result.js';

/** Gives the function that adds to a build the files which describe it to WordPress. */
export function phpEmitter(project: Project) {
	const [runtime, parts] = [bundleRuntime(), new RememberedParts()];
	return ({ compilation, assets }: BundleResult, built: Built): void => {
		const { plan, settings } = project;
		const { errors, warnings } = checkBuild(plan, built, settings);
		report(compilation, 'errors', ...errors);
		report(compilation, 'warnings', ...warnings);
		for (const { name, text, stage } of generateFiles(plan, built, settings, runtime, parts)) {
			if (assets.get(name)) {
				report(compilation, 'errors', {
					place: name,
					cause: 'A source would be written where wp-autopack puts a file of its own.',
					fix: 'Rename the source.',
				});
			} else {
				assets.add(name, text, { manifestKey: false, wpAutopackStage: stage });
			}
		}
	};
}
