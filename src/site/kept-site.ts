import fs from 'node:fs';
import path from 'node:path';
import { orNothing, UserError } from '../input/problem.js';
import { isRunning } from '../output/lock.js';
import { databaseFolder, databaseName, type Site } from './site.js';

export const keptFolderName = '.wp-autopack-site';

interface Run {
	pid: number;
	port: number;
}

/** What `dev` keeps from one run to the next: the database, the uploads, and the port that posts have in their links. */
export class KeptSite {
	readonly #folder: string;

	constructor(projectDir: string) {
		this.#folder = path.join(projectDir, keptFolderName);
	}

	get lastRun(): Run | undefined {
		return orNothing(
			() => JSON.parse(fs.readFileSync(path.join(this.#folder, 'run.json'), 'utf8')) as Run,
		);
	}

	/** Two processes would damage the database. A process id may have been given out anew, so the port is asked too. */
	async refuseIfInUse(isFree: (port: number) => Promise<boolean>): Promise<void> {
		const run = this.lastRun;
		if (run && run.pid !== process.pid && isRunning(run.pid) && !(await isFree(run.port))) {
			throw new UserError({
				place: keptFolderName,
				cause: `This project's site is running already, at http://127.0.0.1:${run.port}/ (process ${run.pid}).`,
				fix: 'Use that one, or stop it first.',
			});
		}
	}

	reset(): void {
		fs.rmSync(this.#folder, { recursive: true, force: true });
	}

	/** Moves a new site's database here, or gives the site the one that is here. Tells whether it is new. */
	async attach(site: Site, port: number): Promise<boolean> {
		const database = path.join(this.#folder, 'database', databaseName);
		const isNew = !fs.existsSync(database);
		['database', 'uploads'].forEach((name) =>
			fs.mkdirSync(path.join(this.#folder, name), { recursive: true }),
		);
		// Git obeys this, and so does the packer of `wp-scripts plugin-zip`, whatever the project's own files say.
		fs.writeFileSync(path.join(this.#folder, '.gitignore'), '*\n');
		fs.writeFileSync(path.join(this.#folder, 'run.json'), JSON.stringify({ pid: process.pid, port }));
		if (isNew) {
			fs.writeFileSync(`${database}.new`, site.readFile(`${databaseFolder}/${databaseName}`));
			fs.renameSync(`${database}.new`, database);
		}
		await site.mount(databaseFolder, path.dirname(database));
		await site.mount('wp-content/uploads', path.join(this.#folder, 'uploads'));
		return isNew;
	}
}
