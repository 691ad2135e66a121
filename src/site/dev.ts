import { type ChildProcess, fork } from 'node:child_process';
import { styleText } from 'node:util';
import { defaultHotPort } from '../config/hot.js';
import { UserError } from '../input/problem.js';
import { KeptSite } from './kept-site.js';
import { type Build, gather, ProjectSite, type SiteFlags } from './project-site.js';
import { freePortFrom, isFree } from './server.js';
import { withoutExtensions } from './site.js';

export interface DevFlags extends SiteFlags {
	port?: number;
	reset?: boolean;
}

const defaultPort = 8400;

/** It ends when this process does, however that ends, because its channel closes. */
async function startWatch(command: string, configFile: string, builds: Build[]): Promise<ChildProcess> {
	// Several projects may be open at once. Several configs of one project each name their port.
	const choosesPort =
		builds.length === 1 && !(builds[0]?.settings.hot as { port?: number } | undefined)?.port;
	const port = choosesPort ? ['--port', String(await freePortFrom(defaultHotPort, 'localhost'))] : [];
	const env = { ...process.env, NODE_ENV: 'development' };
	return fork(command, ['watch', '--hot', '--config', configFile, ...port], { env });
}

/** A plugin that includes its loader cannot be activated before there is one. */
function firstGoodBuilds(watch: ChildProcess, count: number): Promise<void> {
	const outputs = new Set<string>();
	return new Promise((resolve) =>
		watch.on('message', ({ built }: { built?: string }) => {
			if (built && outputs.add(built).size >= count) {
				resolve();
			}
		}),
	);
}

/** A page makes several requests, and each would repeat what the first has said. */
function printLogs(running: ProjectSite): void {
	const printedAt = new Map<string, number>();
	running.site.onLog = ({ notices, fatal }) => {
		for (const text of [...notices, ...(fatal ? [fatal] : [])]) {
			if (Date.now() - (printedAt.get(text) ?? 0) > 10_000) {
				printedAt.set(text, Date.now());
				const color = text === fatal ? 'red' : 'yellow';
				console.error(styleText(color, running.withUsersPaths(text), { stream: process.stderr }));
			}
		}
	};
}

/**
 * Runs until the process is ended, which the caller must do if this throws. `command` is the file of the wp-autopack command. No handler takes Ctrl+C, since
 * none would run while PHP is in a loop, and SQLite is safe at every moment.
 */
export async function dev(command: string, builds: [Build, ...Build[]], flags: DevFlags): Promise<void> {
	const { projectDir, configFile } = builds[0].settings;
	const kept = new KeptSite(projectDir);
	await kept.refuseIfInUse(isFree);
	if (flags.port !== undefined && !(await isFree(flags.port))) {
		const fix = 'Choose another, or leave out --port.';
		throw new UserError({
			place: `--port ${flags.port}`,
			cause: 'The port is in use, or not allowed.',
			fix,
		});
	}
	const ingredients = await gather(projectDir, flags);
	const port = flags.port ?? (await freePortFrom(kept.lastRun?.port ?? defaultPort));
	if (flags.reset) {
		kept.reset();
	}

	const watch = await startWatch(command, configFile, builds);
	watch.on('exit', (code) => process.exit(code || 1));
	const isBuilt = firstGoodBuilds(watch, builds.length);
	// This keeps WordPress from caching theme.json and patterns.
	const running = await ProjectSite.start(ingredients, builds, { WP_DEVELOPMENT_MODE: 'all' });
	const { site } = running;
	printLogs(running);
	const isNew = await kept.attach(site, port);
	const url = await site.serve(port);
	if (isNew) {
		await running.furnish();
		await site.php(`update_option('permalink_structure', '/%postname%/');`, withoutExtensions);
	}
	await isBuilt;
	await running.activate();

	const { wordPressVersion, project } = ingredients;
	console.log(
		`\nWordPress ${wordPressVersion} on PHP ${flags.php}, with ${project.name} active and you logged in:\n\n` +
			`  ${styleText(['bold', 'cyan'], `${url}/wp-admin/`, { stream: process.stdout })}\n`,
	);
}
