// Runs one tool's commands in a copy of the project, and gathers what they have written.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { relativePath } from '../input/paths.js';
import type { Invocation } from '../move/invocations.js';
import { ownFiles } from '../input/folders.js';
import type { Sandbox } from './sandbox.js';

/** What probe.ts learns from one compiler. All paths here are from the project's folder. */
export interface Probed {
	entries: {
		script?: string;
		/** All that it needs at once. */
		files: string[];
		/** The imports that it takes from the page, and the files that it bundles. */
		externals: string[];
		sources: string[];
	}[];
	lazyFiles: string[];
	/** Those too that have ended up in no file. */
	sources: string[];
}

export interface Output extends Probed {
	written: Set<string>;
	/** Also of a file that the build has left as it was. */
	read(file: string): Buffer | undefined;
	seconds: number;
}

export class FailedBuild extends Error {}

/** Those that keep a command from ending, and the config, whose place the probe takes. */
const leftOut = /^(--hot|--watch|-w|--analyze|--webpack-bundle-analyzer|--config=.*|--config|-c)$/;

function argumentsOf(project: string, { args }: Invocation): string[] {
	return args
		.filter((word, index) => !leftOut.test(word) && !/^(--config|-c)$/.test(args[index - 1] ?? ''))
		.flatMap((word) => (/^[^-].*\*/.test(word) ? ownFiles(word, project) : word));
}

/** Each command comes with the config file that it runs. */
export function runBuilds(sandbox: Sandbox, program: string, commands: [Invocation, string][]): Output {
	const { project, root } = sandbox;
	const findings = `${root}.findings`;
	const before = new Map(sandbox.stamps());
	const start = performance.now();
	for (const [invocation, configFile] of commands) {
		const args = [
			program,
			'build',
			`--config=${path.join(__dirname, 'probe.js')}`,
			...argumentsOf(project, invocation),
		];
		const variables = {
			WP_AUTOPACK_PROBED: configFile,
			WP_AUTOPACK_FINDINGS: findings,
			PWD: project,
			INIT_CWD: project,
		};
		const { status, stdout, stderr } = spawnSync(process.execPath, args, {
			cwd: project,
			env: { ...process.env, NODE_ENV: 'production', ...invocation.env, ...variables },
			stdio: ['ignore', 'pipe', 'pipe'],
			encoding: 'utf8',
			maxBuffer: Infinity,
		});
		if (status !== 0) {
			const printed = stripVTControlCharacters(`${stdout}\n${stderr}`).replaceAll(root, '').trim();
			const lines = printed.slice(Math.max(0, printed.search(/^ERROR/m))).split('\n');
			// After a module's name, webpack lists all its loaders.
			throw new FailedBuild(
				lines
					.slice(0, 20)
					.join('\n')
					.replace(/ \(\S*!\S*\)/g, ''),
			);
		}
	}
	const seconds = (performance.now() - start) / 1000;
	const lines = fs.existsSync(findings) ? fs.readFileSync(findings, 'utf8').trim().split('\n') : [];
	const probed = lines.map((line) => JSON.parse(line) as Probed);
	const written = sandbox.stamps().filter(([file, stamp]) => before.get(file) !== stamp);
	return {
		entries: probed.flatMap(({ entries }) => entries),
		lazyFiles: probed.flatMap(({ lazyFiles }) => lazyFiles),
		sources: probed.flatMap(({ sources }) => sources),
		written: new Set(written.map(([file]) => relativePath(project, file)).sort()),
		read(file) {
			const place = path.join(project, file);
			return fs.statSync(place, { throwIfNoEntry: false })?.isFile()
				? fs.readFileSync(place)
				: undefined;
		},
		seconds,
	};
}
