import type { Asset } from 'webpack';
import type { Project } from '../config/project.js';
import { rtlName } from '../discovery/names.js';
import { toUrlPath } from '../input/paths.js';
import { keyOf } from '../php/built.js';

/** What an open page must do after a rebuild. Read by runtime/swap-styles.mjs. */
export interface PageChange {
	/** URL paths from the output folder. */
	styles: string[];
	reload: boolean;
}

export type WrittenFile = Pick<Asset, 'name' | 'info'>;

/** Generated files change along with any other, so they count only if nothing else has changed. */
export function pageChange(project: Project, written: WrittenFile[]): PageChange {
	const inlined = project.plan.assets
		.filter(({ loading }) => loading.inline)
		.flatMap((asset) => [keyOf(asset), rtlName(keyOf(asset))]);
	const isDerived = ({ name, info }: WrittenFile) =>
		!name.endsWith('/block.json') &&
		(info.wpAutopackStage !== undefined ||
			info.assetsManifest === true ||
			info.development ||
			name.endsWith('.report.html'));
	// A new image comes with the style or script that refers to it.
	const isNewResource = ({ info }: WrittenFile) => info.sourceFilename && !info.copied;
	const relevant = written.filter((file) => !isDerived(file) && !isNewResource(file));
	const styles = relevant.filter(
		({ name }) => name.endsWith('.css') && !inlined.includes(name) && !project.fingerprint,
	);
	const isHotUpdated = ({ name, info }: WrittenFile) =>
		project.base.hot && /\.(js|hot-update\.json)$/.test(name) && !info.wpAutopackSide;
	const others = relevant.filter((file) => !styles.includes(file) && !isHotUpdated(file));
	const onlyLoadersChanged = relevant.length === 0 && written.some(({ name }) => name.endsWith('.php'));
	return {
		styles: styles.map(({ name }) => toUrlPath(name)),
		reload: others.length > 0 || onlyLoadersChanged,
	};
}
