import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Project } from '../support/project.js';
import { Running } from '../support/watch.js';
import { generateAll, inTurn, printComparison, seconds, tools } from './measure.js';
import { viteProject } from './vite.js';

function forgetBuilds(project) {
	for (const folder of [project.outputFolder, 'node_modules/.cache']) {
		fs.rmSync(project.path(folder), { recursive: true, force: true });
	}
}

/** The highest sum of the resident memory of a build's processes. In a run of its own, since sampling costs time. */
async function peakMegabytes(project) {
	forgetBuilds(project);
	const build = new Running(project, ['build', ...(project.flags ?? [])]);
	let peak = 0;
	while (!build.hasEnded) {
		const processes = execFileSync('ps', ['-A', '-o', 'pgid=,rss='], { encoding: 'utf8' })
			.trim()
			.split('\n');
		const own = processes
			.map((line) => line.trim().split(/\s+/).map(Number))
			.filter(([group]) => group === build.child.pid);
		peak = Math.max(
			peak,
			own.reduce((sum, [, kilobytes]) => sum + kilobytes, 0),
		);
		await pause(30);
	}
	return peak / 1024;
}

function kilobytes(project, extension) {
	const files = Object.entries(project.snapshot(project.outputFolder));
	return (
		files.filter(([name]) => name.endsWith(extension)).reduce((sum, [, bytes]) => sum + bytes.length, 0) /
		1000
	);
}

/** Of a peer, only the time is compared, since it writes other files. */
async function compareColdBuilds(label, projects, runs, peers = []) {
	const times = await inTurn([...projects, ...peers], runs, (project) => {
		forgetBuilds(project);
		return seconds(() => project.build({ args: ['build', ...(project.flags ?? [])] }));
	});
	printComparison(`Cold build, ${label}`, times, 's');
	for (const extension of ['.js', '.css']) {
		printComparison(
			`  all ${extension} files`,
			projects.map((project) => kilobytes(project, extension)),
			'kB',
			1,
		);
	}
	printComparison('  peak memory, all processes', await inTurn(projects, 1, peakMegabytes), 'MB', 0);
}

export const coldBuilds = (blocks, runs) =>
	compareColdBuilds(`${blocks} blocks`, generateAll(blocks), runs, [viteProject(blocks)]);

/** A project of your own, in two copies: `BENCH_PROJECT=before,after,output folder,flags of wp-scripts`. */
export function ownProject(runs) {
	const [before, after, outputFolder = 'build', flags = ''] = process.env.BENCH_PROJECT?.split(',') ?? [];
	if (!after) {
		return console.log('No project of your own was measured. That needs BENCH_PROJECT.');
	}
	const open = (folder, more) =>
		Object.assign(new Project(path.resolve(folder)), { outputFolder, ...more });
	const theirs = open(before, { engine: 'webpack', flags: flags.split(' ').filter(Boolean) });
	return compareColdBuilds(
		path.basename(after),
		[theirs, ...tools.slice(1).map((engine) => open(after, { engine }))],
		runs,
	);
}
