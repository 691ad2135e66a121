import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { Running } from '../support/watch.js';
import { editOneBlock, generateBoth, inTurn, printComparison, seconds } from './measure.js';

function forgetBuilds(project) {
	for (const folder of [project.outputFolder, 'node_modules/.cache']) {
		fs.rmSync(project.path(folder), { recursive: true, force: true });
	}
}

/** The highest sum of the resident memory of a build's processes. In a run of its own, since sampling costs time. */
async function peakMegabytes(project) {
	forgetBuilds(project);
	const build = new Running(project, ['build']);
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

export async function coldBuilds(blocks, runs) {
	const projects = generateBoth(blocks);
	const times = await inTurn(projects, runs, (project) => {
		forgetBuilds(project);
		return seconds(() => project.build());
	});
	printComparison(`Cold build, ${blocks} blocks`, times, 's');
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

export async function warmBuilds(blocks, runs) {
	const projects = generateBoth(blocks);
	await inTurn(projects, 1, (project) => project.build());
	const times = await inTurn(projects, runs, async (project, run) => {
		const marker = editOneBlock(project, run);
		const time = await seconds(() => project.build());
		if (!project.read(`${project.outputFolder}/blocks/card-1/index.js`).includes(marker)) {
			throw new Error('The build has missed the edit.');
		}
		return time;
	});
	printComparison(`Build after one edit, ${blocks} blocks`, times, 's');
}
