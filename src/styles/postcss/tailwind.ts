// Tailwind writes a rule for each class that it finds in the project's files. Left alone, it also reads what the last
// build wrote, and in watch remembers every class that it ever saw. Either way a removed class would stay.
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import postcss, { type AcceptedPlugin, type AtRule, type Message, type Plugin, type Root } from 'postcss';
import { orNothing } from '../../input/problem.js';
import { isWithin, relativeRequest } from '../../input/paths.js';
import { readRecord, recordName } from '../../output/record.js';
import type { StyleJob } from '../style-job.js';

/** The output folder, or its files one by one where sources share it. With forward slashes. */
function outputPaths({ outputDir, file }: StyleJob): string[] {
	if (!outputDir) {
		return [];
	}
	const names = isWithin(outputDir, file) ? [recordName, ...readRecord(outputDir).files.keys()] : [''];
	return names.map((name) => path.join(outputDir, name).replaceAll(path.sep, '/'));
}

function step(Once: Plugin['Once']): Plugin {
	return { postcssPlugin: 'wp-autopack-tailwind', Once };
}

function knowsSourceNot({ projectDir }: StyleJob): boolean {
	const own = createRequire(path.join(projectDir, 'package.json'));
	return !orNothing(() =>
		(own('tailwindcss/package.json') as { version: string }).version.startsWith('4.0.'),
	);
}

function aroundVersion4(tailwind: AcceptedPlugin, job: StyleJob): AcceptedPlugin[] {
	const folder = path.dirname(job.file);
	const exclusions = (knowsSourceNot(job) ? outputPaths(job) : []).map((file) =>
		postcss.atRule({ name: 'source', params: `not ${JSON.stringify(relativeRequest(folder, file))}` }),
	);
	return [
		step((root, { result }) => {
			root.append(exclusions);
			// Tailwind starts afresh for a style that is not on disk.
			result.opts.from = path.join(folder, `wp-autopack~${path.basename(job.file)}`);
		}),
		tailwind,
		step((_root, { result }) => {
			// They are still there if the style had nothing for Tailwind.
			exclusions.forEach((rule) => rule.remove());
			result.opts.from = job.file;
			// It reports the folders that it scans, except the project's own, where a theme's templates lie.
			const isTemplateAtTop = ({ plugin, file }: Message) =>
				plugin === '@tailwindcss/postcss' &&
				typeof file === 'string' &&
				path.dirname(file) === job.projectDir;
			if (result.messages.some(isTemplateAtTop)) {
				job.trace.folders.add(job.projectDir);
			}
		}),
	];
}

const configFiles = new WeakMap<object, Promise<string | undefined>>();

/** Tailwind 3 names its config file as the first thing that it read. There is none if the config was given inline. */
function configFileOf(tailwind: AcceptedPlugin, { file }: StyleJob): Promise<string | undefined> {
	const ask = async () => {
		const { messages } = await postcss([tailwind]).process('', { from: file });
		return messages.find(({ type }) => type === 'dependency')?.file as string | undefined;
	};
	const asked = configFiles.get(tailwind) ?? ask();
	configFiles.set(tailwind, asked);
	asked.catch(() => configFiles.delete(tailwind));
	return asked;
}

/** Writes a config that is the project's without the output, and gives its path. */
function writeConfig(original: string, job: StyleJob): string {
	const folder = path.join(job.projectDir, 'node_modules/.cache/wp-autopack-tailwind');
	const { convertPathToPattern } = require('fast-glob') as typeof import('fast-glob');
	const excluded = outputPaths(job).flatMap((file) =>
		['', '/**'].map((end) => `!${convertPathToPattern(file)}${end}`),
	);
	// Tailwind follows relative requests to find the files to watch.
	const text = `const loaded = require(${JSON.stringify(relativeRequest(folder, original))});
module.exports = require(${JSON.stringify(require.resolve('./tailwind-content.js'))})
	.withContent(loaded.default ?? loaded, ${JSON.stringify(path.dirname(original))}, ${JSON.stringify(excluded)});
`;
	// By the extension, Tailwind chooses between Node's loader and its own, which reads TypeScript.
	const extension = /\.c?js$/.test(original) ? 'cjs' : 'cts';
	const file = path.join(
		folder,
		`${createHash('sha256').update(text).digest('hex').slice(0, 16)}.${extension}`,
	);
	if (!fs.existsSync(file)) {
		const draft = `${file}.${randomUUID()}`;
		fs.mkdirSync(folder, { recursive: true });
		fs.writeFileSync(draft, text);
		fs.renameSync(draft, file);
	}
	return file;
}

function aroundVersion3(tailwind: AcceptedPlugin, job: StyleJob): AcceptedPlugin[] {
	// Tailwind starts afresh for a style whose text has changed.
	const change = postcss.comment({ text: randomUUID() });
	let written: string | undefined;
	const prepare = async (root: Root) => {
		const atRule = (name: string) =>
			root.nodes.find((node): node is AtRule => node.type === 'atrule' && node.name === name);
		if (!atRule('config') && root.walkAtRules('tailwind', () => false) !== false) {
			return;
		}
		// Asked first in any case: the plugin goes on using the last `@config` that it saw.
		const usual = await configFileOf(tailwind, job);
		const own = atRule('config');
		const ownFolder = path.dirname(own?.source?.input.file ?? job.file);
		const original = own ? path.resolve(ownFolder, own.params.slice(1, -1)) : usual;
		if (original && fs.existsSync(original)) {
			written = writeConfig(original, job);
			const params = `"${relativeRequest(path.dirname(job.file), written)}"`;
			own?.remove();
			root.append(postcss.atRule({ name: 'config', params, source: root.source }));
		}
		root.append(change);
	};
	return [
		step(prepare),
		tailwind,
		step((_root, { result }) => {
			change.remove();
			result.messages = result.messages.filter(({ file }) => file !== written || !written);
		}),
	];
}

/** The plugins, with Tailwind kept to the project's sources as they are now. */
export function guideTailwind(plugins: AcceptedPlugin[], job: StyleJob): AcceptedPlugin[] {
	return plugins.flatMap((plugin) => {
		const { postcssPlugin: name } = plugin as Plugin;
		if (name === '@tailwindcss/postcss') {
			return aroundVersion4(plugin, job);
		}
		return name === 'tailwindcss' ? aroundVersion3(plugin, job) : plugin;
	});
}
