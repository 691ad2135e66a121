import fs from 'node:fs';
import path from 'node:path';
import { readJsonObject } from '../input/json.js';
import { UserError } from '../input/problem.js';

function slug(name: string): string {
	return name
		.normalize('NFKD')
		.replace(/\p{Mark}/gu, '')
		.toLowerCase()
		.replace(/[^\w.-]+/g, '-')
		.replace(/^-+|-+$/g, '');
}

function nameIn(folder: string, fileName: string): string {
	const file = path.join(folder, fileName);
	const { name } = fs.existsSync(file) ? readJsonObject(file, fileName) : {};
	return typeof name === 'string' ? slug(name) : '';
}

export function detectPrefix(folder: string): string {
	const prefix =
		nameIn(folder, 'composer.json') || nameIn(folder, 'package.json') || slug(path.basename(folder));
	if (!prefix) {
		throw new UserError({
			place: 'targetHandlePrefix',
			cause: "Neither composer.json, package.json nor the folder's name gives a prefix for handles.",
			fix: "Set targetHandlePrefix: 'my-plugin'.",
		});
	}
	return prefix;
}

/** The prefix as the start of a PHP name, which cannot begin with a digit. */
export function phpPrefix(prefix: string): string {
	return prefix.replace(/\W/g, '_').replace(/^\d/, '_$&');
}
