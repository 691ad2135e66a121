import fs from 'node:fs';
import path from 'node:path';
import type { Project } from '../config/project.js';
import { rtlName } from '../discovery/names.js';
import type { Asset, Block } from '../discovery/plan.js';
import { joinOutput, toUrlPath, withoutQuery } from '../input/paths.js';
import { keyOf } from '../php/built.js';
import { sortWritten, type WrittenFile } from './page-change.js';

/** What has changed besides the modules of a hot update. Each page works out what that means for it. */
export interface HotChange {
	/** Sheets to swap, as URL paths from the output folder. */
	styles: string[];
	/** Files that a page which has loaded them can get only by a reload. */
	files: { file: string; handles: string[]; isForView: boolean }[];
	/** The names of blocks that render differently. */
	templates: string[];
	/** Those whose block.json has changed. */
	metadata: string[];
	/** Those that are new or gone, or have other scripts or styles. */
	loading: string[];
	/** Something that any page may depend on. */
	everywhere: boolean;
	/** A page that Browsersync serves is told by that. */
	isBrowsersyncs?: boolean;
}

/** What PHP loads where: by block name, and under '' for all that is no block's. */
function loadingOf({ plan, settings }: Project): Map<string, string> {
	const exists = (asset: Asset) =>
		!asset.optional || fs.existsSync(path.join(settings.outputDir, keyOf(asset)));
	const describe = (assets: (Asset | string)[]) =>
		assets
			.filter((asset) => typeof asset === 'string' || exists(asset))
			.map((asset) =>
				typeof asset === 'string'
					? asset
					: [asset.handle, keyOf(asset), asset.loading, asset.dependencies],
			);
	const extensions = plan.extensions.flatMap(({ items }) => items);
	const others = [
		...extensions.map(({ assets, setup }) => [describe(Object.values(assets).flat()), setup]),
		...plan.plain.map(({ assets, hooks }) => [describe(assets), hooks]),
	];
	const blocks = plan.blocks
		.flatMap(({ items }) => items)
		.map(({ name, fields }) => [name, JSON.stringify(describe(Object.values(fields).flat()))] as const);
	return new Map([['', JSON.stringify(others)], ...blocks]);
}

/** A setup.php runs on every page, and may include its neighbours. */
function isSetup(name: string, { setup, render, variations }: Block): boolean {
	return setup !== undefined && name.endsWith('.php') && name !== render && name !== variations;
}

/** Gives the function that describes each rebuild from its newly written files. */
export function hotChanges(project: Project): (written: WrittenFile[]) => HotChange {
	let before: Map<string, string> | undefined;
	return (written) => {
		const { plan } = project;
		const { styles, others } = sortWritten(project, written);
		const now = loadingOf(project);
		const reloaded = [...new Set([...now.keys(), ...(before?.keys() ?? [])])].filter(
			(name) => before && before.get(name) !== now.get(name),
		);
		before = now;
		const change: HotChange = {
			...{ styles, files: [], templates: [], metadata: [] },
			loading: reloaded.filter(Boolean),
			everywhere: reloaded.includes(''),
		};
		const blocks = plan.blocks.flatMap(({ items }) => items);
		const forView = blocks.flatMap(({ fields }) => fields.viewScriptModule ?? []);
		for (const name of others.map((file) => withoutQuery(file.name))) {
			if (/\.(m?js|css)$/.test(name)) {
				const assets = plan.assets.filter((asset) =>
					[keyOf(asset), rtlName(keyOf(asset))].includes(name),
				);
				const isForView = assets.length > 0 && assets.every((asset) => forView.includes(asset));
				change.files.push({
					file: toUrlPath(name),
					handles: assets.map(({ handle }) => handle),
					isForView,
				});
				continue;
			}
			const owners = blocks.filter(
				({ folder, render }) => name === render || folder === '' || name.startsWith(`${folder}/`),
			);
			change.everywhere ||= owners.length === 0 || owners.some((block) => isSetup(name, block));
			for (const { name: owner, folder, variations } of owners) {
				const isMetadata = name === joinOutput(folder, 'block.json') || name === variations;
				change[isMetadata ? 'metadata' : 'templates'].push(owner);
			}
		}
		return change;
	};
}
