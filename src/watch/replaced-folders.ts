// A system's watcher holds on to a folder, not to its path. Once git or a generator has put another folder there, the
// bundler's watcher may hear nothing more from it, so the folders are compared with those that it began with.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Compiler } from 'webpack';
import { ensured } from '../input/maps.js';
import { orNothing } from '../input/problem.js';
import { isWithin } from '../input/paths.js';
import { pluginName } from '../report/problems.js';

interface Watched {
	/** Which folder lay at this path, if any. */
	identity?: string;
	/** What the bundler watches through it. */
	paths: string[];
}

/** One for each config. The watchers of a process share a folder's handle, which is let go only when all have closed. */
const restarts = new Set<() => void>();

/** Where a system keeps no time of birth, Node gives that of the last change. */
function keepsBirthTimes(): boolean {
	return [process.cwd(), os.tmpdir(), __dirname]
		.map(statOf)
		.some((stats) => stats?.birthtimeMs !== stats?.ctimeMs);
}

function statOf(file: string): fs.Stats | undefined {
	return orNothing(() => fs.statSync(file, { throwIfNoEntry: false }));
}

function identityOf(folder: string, withBirth: boolean): string | undefined {
	const stats = statOf(folder);
	// A new folder often gets the number of the one that has just gone.
	return stats?.isDirectory() ? `${stats.ino} ${withBirth && stats.birthtimeMs}` : undefined;
}

const isOwn = (file: string) => !file.includes('node_modules');

function byFolder(files: Iterable<string>, folders: Iterable<string>, missing: Iterable<string>) {
	const found = new Map<string, Watched>([...folders].map((folder) => [folder, { paths: [folder] }]));
	for (const file of [...files, ...[...missing].filter(isOwn)]) {
		ensured(found, path.dirname(file), (): Watched => ({ paths: [] })).paths.push(file);
	}
	return found;
}

/** A file's times come from a coarser clock than `Date.now()`. */
const clockSlack = 50;

/** Those of the paths that have been saved or made since then, and those of the `files` that are gone. */
function changedSince(time: number, paths: string[], files: Set<string>): string[] {
	return paths.filter((each) => {
		const stats = statOf(each);
		return stats ? stats.ctimeMs >= time - clockSlack : files.has(each);
	});
}

export function followReplacedFolders(compiler: Compiler): void {
	const system = compiler.watchFileSystem;
	if (!system) {
		return;
	}
	const watch = system.watch.bind(system);
	const withBirth = keepsBirthTimes();
	let known = new Map<string, Watched>();
	let watcher: ReturnType<typeof watch> | undefined;
	let timer: NodeJS.Timeout | undefined;
	/** For the next build. A watcher that starts from nothing also loses what it finds once a build has begun. */
	let missed: (() => string[]) | undefined;

	const replaced = () =>
		[...known].filter(([folder, { identity }]) => identity !== identityOf(folder, withBirth));
	const close = () => (watcher = void watcher?.close());
	const restart = () => {
		if (timer) {
			compiler.watching?.invalidate();
		}
		close();
	};
	const stopLooking = () => (timer = void clearInterval(timer));

	system.watch = (files, folders, missing, startTime, ...rest) => {
		// Of what has changed during the build, the next watcher tells only what lies directly in a watched folder.
		const heard = watcher?.getInfo?.().changes;
		const changedWithin = [...folders].filter((folder) => heard?.has(folder));
		const before = known;
		known = byFolder(files, folders, missing);
		for (const [folder, watched] of known) {
			watched.identity = (before.get(folder) ?? { identity: identityOf(folder, withBirth) }).identity;
			// It may have been watched as part of its parent, and replaced, before it was known here.
			if (watched.identity && !before.has(folder)) {
				close();
			}
		}
		// A new watcher does not tell of a folder that was moved in before it could look.
		const unseen = watcher
			? []
			: [...folders, ...missing].filter((each) => isOwn(each) && !isWithin(each, compiler.outputPath));
		const hasArrived = (each: string) => (statOf(each)?.ctimeMs ?? 0) >= (startTime ?? Infinity);
		const look = () => {
			if (changedWithin.length > 0 || unseen.splice(0).some(hasArrived) || replaced().length > 0) {
				compiler.watching?.invalidate();
			}
		};
		const own = watcher ? [] : [...known.values()].flatMap(({ paths }) => paths).filter(isOwn);
		const existing = new Set(watcher ? [] : files);
		missed = () => [...changedWithin, ...changedSince(startTime ?? Infinity, own, existing)];
		restarts.add(restart);
		stopLooking();
		timer = setInterval(look, 500).unref();
		return (watcher = watch(files, folders, missing, startTime, ...rest));
	};

	compiler.hooks.watchRun.tap(pluginName, () => {
		stopLooking();
		const folders = replaced();
		for (const [folder, watched] of folders) {
			watched.identity = identityOf(folder, withBirth);
		}
		const unheard = [...folders.flatMap(([, { paths }]) => paths), ...(missed?.() ?? [])];
		missed = undefined;
		if (unheard.length > 0) {
			const changed = [...(compiler.modifiedFiles ?? []), ...(compiler.removedFiles ?? []), ...unheard];
			compiler.modifiedFiles = new Set(changed.filter((file) => fs.existsSync(file)));
			compiler.removedFiles = new Set(changed.filter((file) => !compiler.modifiedFiles?.has(file)));
			// webpack would trust the times that the watcher has given it.
			compiler.fileTimestamps = compiler.contextTimestamps = undefined;
		}
		if (folders.length > 0) {
			restarts.forEach((each) => each());
		}
	});
	compiler.hooks.watchClose.tap(pluginName, () => {
		stopLooking();
		restarts.delete(restart);
	});
}
