import type { Compilation } from 'webpack';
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

/** Generated files change along with any other, so they count only if nothing else has changed. */
export function pageChange(compilation: Compilation, project: Project, written: string[]): PageChange {
	const inlined = project.plan.assets
		.filter(({ loading }) => loading.inline)
		.flatMap((asset) => [keyOf(asset), rtlName(keyOf(asset))]);
	const infoOf = (name: string) => compilation.assetsInfo.get(name) ?? {};
	const isDerived = (name: string) =>
		!name.endsWith('/block.json') &&
		(infoOf(name).wpAutopackStage !== undefined ||
			infoOf(name).assetsManifest === true ||
			infoOf(name).development ||
			name.endsWith('.report.html'));
	// A new image comes with the style or script that refers to it.
	const isNewResource = (name: string) => infoOf(name).sourceFilename && !infoOf(name).copied;
	const relevant = written.filter((name) => !isDerived(name) && !isNewResource(name));
	const styles = relevant.filter(
		(name) => name.endsWith('.css') && !inlined.includes(name) && !project.fingerprint,
	);
	const isHotUpdated = (name: string) =>
		project.base.hot && /\.(js|hot-update\.json)$/.test(name) && !infoOf(name).javascriptModule;
	const others = relevant.filter((name) => !styles.includes(name) && !isHotUpdated(name));
	const onlyLoadersChanged = relevant.length === 0 && written.some((name) => name.endsWith('.php'));
	return { styles: styles.map(toUrlPath), reload: others.length > 0 || onlyLoadersChanged };
}
