// What `add` takes from the project, so that new sources are like those that it has.
import path from 'node:path';
import { readJsonObject } from '../input/json.js';
import { joinOutput } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { readHeader } from '../options/header.js';
import { detectPrefix } from '../options/prefix.js';
import { configFile, ConfigSource } from './config-source.js';
import type { CommonFlags } from './dialog.js';
import { nearestWith, ownFiles } from '../input/folders.js';
import { type Job, startJob } from './job.js';
import type { Language } from './language.js';
import { slugOf, startingWithLetter } from './names.js';

export interface ExistingProject {
	/** The block.json of each block, by the block's name. */
	blocks: Map<string, string>;
	namespace: string;
	textDomain: string;
	language: Language;
}

export function startJobInProject(flags: CommonFlags): Promise<Job> {
	const folder = nearestWith(configFile, process.cwd());
	if (!folder) {
		throw new UserError({
			place: process.cwd(),
			cause: `There is no ${configFile} in this folder or above it.`,
			fix: 'Go to the folder of your project, or run "wp-autopack init" to make one.',
		});
	}
	return startJob(folder, flags);
}

export function readProject({ changes }: Job): ExistingProject {
	const { folder } = changes;
	const config = ConfigSource.read(changes.read(configFile) ?? '');
	const srcDir = joinOutput(config?.srcDir ?? '');
	const output = [joinOutput(config?.outputDir || 'dist'), 'build'];
	const sources = (pattern: string) =>
		ownFiles(pattern, path.join(folder, srcDir), srcDir ? [] : output).map((file) =>
			joinOutput(srcDir, file),
		);

	const blocks = new Map<string, string>();
	const domains = [readHeader(folder).textDomain];
	for (const file of sources('**/block.json')) {
		const { name, textdomain } = readJsonObject(path.join(folder, file), file);
		if (typeof name === 'string') {
			blocks.set(name, file);
			domains.push(typeof textdomain === 'string' ? textdomain : undefined);
		}
	}
	const textDomain = domains.find((domain) => domain && /^[\w.-]+$/.test(domain)) ?? detectPrefix(folder);
	// ACF's blocks and copies of core's are in a namespace that is not the project's.
	const namespaces = [...blocks.keys()].map(
		(name) => /^(?!acf\/|core\/)([a-z][a-z0-9-]*)\//.exec(name)?.[1],
	);
	const namespace = namespaces.find(Boolean) ?? startingWithLetter(slugOf(textDomain));
	const scripts = sources('**/*.{js,jsx,ts,tsx}').filter((file) => !file.endsWith('.d.ts'));
	const isTyped =
		scripts.length > 0 ? scripts.some((file) => /\.tsx?$/.test(file)) : changes.exists('tsconfig.json');
	return { blocks, namespace, textDomain, language: isTyped ? 'ts' : 'js' };
}
