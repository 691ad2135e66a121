import path from 'node:path';
import { isJsonObject, type JsonObject, readJsonObject } from '../input/json.js';
import type { Changes } from './changes.js';
import { renderFile } from './template.js';

const dependencyFields = ['devDependencies', 'dependencies', 'optionalDependencies'];

export function stringsIn(value: unknown): Record<string, string> {
	const entries = Object.entries(isJsonObject(value) ? value : {});
	return Object.fromEntries(
		entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
	);
}

export function declaredSpec(data: JsonObject, name: string): string | undefined {
	return dependencyFields.map((field) => stringsIn(data[field])[name]).find((spec) => spec !== undefined);
}

/** The package.json of a new project, which is also the one list of the versions that we install. */
export function packageTemplate(slug = ''): JsonObject {
	return JSON.parse(renderFile('package.template.json', { slug })) as JsonObject;
}

/** A project's package.json, or the one that it will get. */
export class PackageJson {
	readonly data: JsonObject;
	/** The packages that this command has added or raised. */
	readonly toInstall: string[] = [];

	constructor(private readonly changes: Changes) {
		const file = path.join(changes.folder, 'package.json');
		this.data = changes.read('package.json') === undefined ? {} : readJsonObject(file, 'package.json');
	}

	get scripts(): Record<string, string> {
		return stringsIn(this.data.scripts);
	}

	get isEsModule(): boolean {
		return this.data.type === 'module';
	}

	specOf(name: string): string | undefined {
		return declaredSpec(this.data, name);
	}

	/** Sets a package's version, in the list that has it or else among the development dependencies. */
	set(name: string, spec = stringsIn(packageTemplate().devDependencies)[name]): void {
		const field =
			dependencyFields.find((each) => name in stringsIn(this.data[each])) ?? 'devDependencies';
		const entries = Object.entries({ ...stringsIn(this.data[field]), [name]: spec });
		this.data[field] = Object.fromEntries(entries.sort(([a], [b]) => a.localeCompare(b, 'en')));
		this.toInstall.push(name);
	}

	/** Adds those of the packages that the project lacks. */
	need(names: string[]): void {
		names.filter((name) => this.specOf(name) === undefined).forEach((name) => this.set(name));
	}

	save(summary: string): void {
		// One without a name was written by the install of this package, and its layout is nobody's choice.
		const indent = /^[ \t]+(?="name")/m.exec(this.changes.read('package.json') ?? '')?.[0] ?? '\t';
		this.changes.change('package.json', `${JSON.stringify(this.data, null, indent)}\n`, summary);
	}
}
