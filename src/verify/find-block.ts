import type { Block } from '../discovery/plan.js';
import { suggest, UserError } from '../input/problem.js';
import type { Build } from '../site/project-site.js';

export function blocksOf(builds: Build[]): Block[] {
	return builds.flatMap(({ plan }) => plan.blocks.flatMap(({ items }) => items));
}

/** By its name, with or without the namespace. */
export function findBlock(written: string, blocks: Block[]): Block {
	const [found, rival] = blocks.filter(({ name }) => name === written || name.endsWith(`/${written}`));
	if (!found || rival) {
		const names = blocks.map(({ name }) => name);
		throw new UserError({
			place: written,
			cause: `The project has ${rival ? 'several blocks' : 'no block'} of this name.`,
			fix: names.length > 0 ? suggest(written, names) : 'Add one with "wp-autopack add block".',
		});
	}
	return found;
}
