import { UserError } from './problem.js';

/** Rspack, whose SWC both engines use, is an ES module that the package loads with `require()`. */
export function checkNode(): void {
	const place = `Node ${process.versions.node}`;
	if (!(process.features as { require_module?: boolean }).require_module) {
		throw new UserError({
			place,
			cause: 'wp-autopack needs a Node that can require() ES modules.',
			fix: 'Install Node 22.12 or a later one, or 20.19, and do not pass --no-experimental-require-module.',
		});
	}
}
