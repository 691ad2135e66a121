// A copy of a project, in which its config and plugins may write what they like.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { isWithin } from '../input/paths.js';
import { nearestWith, upwards } from '../input/folders.js';
import { packageRoot } from '../scaffold/template.js';

const neverCopied = /^(\.git|\.wp-autopack-site)$/;

function link(target: string, place: string): void {
	fs.mkdirSync(path.dirname(place), { recursive: true });
	if (!fs.existsSync(place) && fs.statSync(target, { throwIfNoEntry: false })?.isDirectory()) {
		fs.symlinkSync(target, place, 'junction');
	}
}

/** One by one, so that the caches that tools keep beside the packages are the copy's own. */
function linkPackages(from: string, to: string): void {
	for (const name of fs.existsSync(from) ? fs.readdirSync(from) : []) {
		if (name !== '.cache' && name !== 'wp-autopack') {
			link(path.join(from, name), path.join(to, name));
		}
	}
}

/** What a link leads to is copied, since a write through it would reach the original. */
function copy(from: string, to: string, isLeftOut: (file: string) => boolean, within: string[] = []): void {
	const stats = fs.statSync(from, { throwIfNoEntry: false });
	if (stats?.isFile()) {
		fs.mkdirSync(path.dirname(to), { recursive: true });
		fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
	} else if (path.basename(from) === 'node_modules') {
		linkPackages(from, to);
	} else if (stats?.isDirectory() && !within.some((folder) => isWithin(fs.realpathSync(from), folder))) {
		fs.mkdirSync(to, { recursive: true });
		for (const name of fs.readdirSync(from)) {
			if (!neverCopied.test(name) && !isLeftOut(path.join(from, name))) {
				copy(path.join(from, name), path.join(to, name), isLeftOut, [
					...within,
					fs.realpathSync(from),
				]);
			}
		}
	}
}

/** A package in a larger repository may import from the rest of it. */
function filesAround(project: string): string[] {
	const root = nearestWith('.git', project) ?? project;
	const listing =
		root !== project &&
		spawnSync('git', ['ls-files', '-z'], { cwd: root, encoding: 'utf8', maxBuffer: Infinity }).stdout;
	return (listing || '')
		.split('\0')
		.filter(Boolean)
		.map((file) => path.join(root, file))
		.filter((file) => !isWithin(project, file));
}

export class Sandbox {
	/** The copy of the project's folder. */
	readonly project: string;

	/** `root` stands for the root of the disk, so that a path such as `../build` stays within it. */
	constructor(
		readonly root: string,
		private readonly original: string,
	) {
		this.project = this.placeOf(original);
	}

	placeOf(file: string): string {
		return path.join(this.root, file.slice(path.parse(file).root.length));
	}

	fill(): this {
		const { original } = this;
		const isLeftOut = (file: string) => isWithin(file, this.root);
		copy(original, this.project, isLeftOut);
		filesAround(original).forEach((file) => copy(file, this.placeOf(file), isLeftOut));
		for (const folder of upwards(original).slice(1)) {
			const packages = path.join(folder, 'node_modules');
			linkPackages(packages, this.placeOf(packages));
		}
		link(packageRoot, path.join(this.project, 'node_modules/wp-autopack'));
		return this;
	}

	/** Each file, with a text that changes when it is written. */
	stamps(folder = this.root): [file: string, stamp: string][] {
		return fs.readdirSync(folder, { withFileTypes: true }).flatMap((item): [string, string][] => {
			const file = path.join(folder, item.name);
			if (item.isDirectory()) {
				return item.name === 'node_modules' ? [] : this.stamps(file);
			}
			return item.isFile() ? [[file, String(fs.statSync(file).mtimeMs)]] : [];
		});
	}
}
