import { isDeepStrictEqual } from 'node:util';
import type { Plan } from '../discovery/plan.js';
import type { DescribedBuild } from './asset-data.js';

const tables = ['files', 'scripts', 'shared', 'needs', 'sharedAssets'] as const;
type Read = [table: (typeof tables)[number], key: string, value: unknown];

/** Gives what `make` gives, for one part of the output. `make` may read the plan, and of the build only what it is given. */
export type Remember = <Part>(name: string, make: (build: DescribedBuild) => Part) => Part;

/** Keeps each part of the generated files from one build to the next, until something that it has looked up differs. */
export class RememberedParts {
	#plan?: Plan;
	readonly #parts = new Map<string, { reads: Read[]; part: unknown }>();

	for(plan: Plan, build: DescribedBuild): Remember {
		if (plan !== this.#plan) {
			this.#plan = plan;
			this.#parts.clear();
		}
		let reads: Read[] = [];
		const noting = tables.map((table) => {
			const get = (key: string) => {
				const value = build[table]?.get(key);
				reads.push([table, key, value]);
				return value;
			};
			return [table, { get }] as const;
		});
		const watched = { ...build, ...Object.fromEntries(noting) };
		const holds = ([table, key, value]: Read) => {
			const now = build[table]?.get(key);
			return now === value || isDeepStrictEqual(now, value);
		};
		return <Part>(name: string, make: (build: DescribedBuild) => Part) => {
			let known = this.#parts.get(name);
			if (!known?.reads.every(holds)) {
				reads = [];
				known = { part: make(watched), reads };
				this.#parts.set(name, known);
			}
			return known.part as Part;
		};
	}
}
