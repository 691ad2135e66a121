import type { Asset } from 'webpack';
import type { Project } from '../config/project.js';
import { rtlName } from '../discovery/names.js';
import { toUrlPath } from '../input/paths.js';
import { keyOf } from '../php/built.js';

/** What Browsersync's pages must do after a rebuild. */
export interface PageChange {
	/** URL paths from the output folder. */
	styles: string[];
	reload: boolean;
}

export type WrittenFile = Pick<Asset, 'name' | 'info'>;

function isDerived({ name, info }: WrittenFile): boolean {
	return (
		!/(^|\/)block\.json$/.test(name) &&
		Boolean(
			info.wpAutopackStage !== undefined ||
			info.assetsManifest === true ||
			info.development ||
			name.endsWith('.report.html'),
		)
	);
}

/** Sorts the files of a rebuild that a page may care about. Generated ones change along with any other. */
export function sortWritten(project: Project, written: WrittenFile[]) {
	const inlined = project.plan.assets
		.filter(({ loading }) => loading.inline)
		.flatMap((asset) => [keyOf(asset), rtlName(keyOf(asset))]);
	// A new image comes with the style or script that refers to it.
	const isNewResource = ({ info }: WrittenFile) => info.sourceFilename && !info.copied;
	const relevant = written.filter((file) => !isDerived(file) && !isNewResource(file));
	const styles = relevant.filter(
		({ name }) => name.endsWith('.css') && !inlined.includes(name) && !project.fingerprint,
	);
	const isHotUpdated = ({ name, info }: WrittenFile) =>
		project.base.hot && /\.(js|hot-update\.json)$/.test(name) && !info.wpAutopackSide && !info.copied;
	return {
		styles: styles.map(({ name }) => toUrlPath(name)),
		others: relevant.filter((file) => !styles.includes(file) && !isHotUpdated(file)),
		onlyLoadersChanged: relevant.length === 0 && written.some(({ name }) => name.endsWith('.php')),
	};
}

export function pageChange(project: Project, written: WrittenFile[]): PageChange {
	const { styles, others, onlyLoadersChanged } = sortWritten(project, written);
	return { styles, reload: others.length > 0 || onlyLoadersChanged };
}
