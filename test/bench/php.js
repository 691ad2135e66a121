import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Project, temporaryFolder } from '../support/project.js';
import { freePort, until } from '../support/watch.js';
import { sqlitePluginFolder } from '../support/wordpress-files.js';
import { inTurn, printComparison, printRow } from './measure.js';
import { generatePlugin } from './plugin.js';

/** Both engines write the same PHP. */
const tools = ['wp-scripts', 'rspack'];

/** Two scripts and two sheets. */
const filesOfBlock = 4;

const script = fileURLToPath(new URL('request.php', import.meta.url));
const isInstalled = (command, flag) => spawnSync(command, [flag]).status === 0;

/** A wp-content folder with WordPress's own themes, and the built plugin of each tool and size. */
async function createContent(sizes) {
	const dropIn = path.join(await sqlitePluginFolder(), 'wp-includes/sqlite/db.php');
	const content = new Project(temporaryFolder()).write({ 'db.php': `<?php require_once '${dropIn}';` });
	fs.cpSync(path.join(process.env.WORDPRESS_DIR, 'wp-content/themes'), content.path('themes'), {
		recursive: true,
	});
	for (const blocks of sizes) {
		for (const tool of tools) {
			const project = generatePlugin(blocks, tool);
			await project.build({
				args: ['build', ...(tool === 'wp-scripts' ? ['--blocks-manifest'] : [])],
			});
			fs.cpSync(
				project.path(project.outputFolder),
				content.path(`plugins/${tool}-${blocks}/${project.outputFolder}`),
				{ recursive: true },
			);
		}
	}
	return content;
}

/** Runs `use` with a function that makes one request to PHP's own server. `wrapper` is a command to run that under. */
async function withServer(content, wrapper, use) {
	const address = `127.0.0.1:${await freePort()}`;
	const settings = ['opcache.enable=1', 'opcache.enable_cli=1', 'opcache.file_update_protection=0'];
	const [command, ...args] = [
		...wrapper,
		'php',
		...settings.flatMap((each) => ['-d', each]),
		'-S',
		address,
		script,
	];
	const server = spawn(command, args, {
		detached: true,
		stdio: 'ignore',
		env: { ...process.env, BENCH_CONTENT: content.dir },
	});
	const request = async (query) => {
		const text = await (await fetch(`http://${address}/?${query}`)).text();
		if (!text.startsWith('{')) {
			throw new Error(`PHP answered: ${text}`);
		}
		return JSON.parse(text);
	};
	try {
		await until(() => fetch(`http://${address}/?install`).catch(() => false));
		return await use(async (tool, blocks) => {
			const result = await request(`plugin=${tool}-${blocks}`);
			const hasFiles = result.urls === blocks * filesOfBlock && result.broken.length === 0;
			if (result.blocks !== blocks || !hasFiles || !result.opcache || !result.theme) {
				throw new Error(
					`Expected ${blocks} blocks whose files exist, a theme and OPcache: ${JSON.stringify(result)}`,
				);
			}
			return result;
		});
	} finally {
		process.kill(-server.pid);
		await once(server, 'close');
	}
}

async function countFileAccess(content, sizes) {
	const trace = content.path('trace');
	await withServer(content, ['strace', '-o', trace, '-e', 'trace=%file,getdents64'], async (request) => {
		for (const blocks of sizes) {
			const counts = await inTurn(tools, 1, async (tool) => {
				await request(tool, blocks);
				const { includes } = await request(tool, blocks);
				const span = fs
					.readFileSync(trace, 'utf8')
					.split('/bench-start')
					.at(-1)
					.split('/bench-end')[0];
				return { includes, calls: span.split('\n').length - 2 };
			});
			printRow(`PHP files included, ${blocks} blocks`, ...counts.map(({ includes }) => includes));
			printRow(`File-system calls, ${blocks} blocks`, ...counts.map(({ calls }) => calls));
		}
	});
}

export async function requests(runs) {
	if (!process.env.WORDPRESS_DIR || !isInstalled('php', '-v') || !isInstalled('strace', '-V')) {
		console.log(
			'PHP was not measured. That needs WORDPRESS_DIR (6.8 or later), php with OPcache and SQLite, and strace.',
		);
		return;
	}
	const content = await createContent([5, 50, 500]);
	await withServer(content, [], async (request) => {
		const [{ versions }] = await inTurn(tools, 5, (tool) => request(tool, 50));
		const times = await inTurn(tools, runs, async (tool) => (await request(tool, 50)).milliseconds);
		printComparison('Load and register 50 blocks', times, 'ms');
		console.log(`  ${versions}`);
	});
	await countFileAccess(content, [5, 500]);
}
