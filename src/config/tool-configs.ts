import fs from 'node:fs';
import path from 'node:path';
import { readJsonObject } from '../input/json.js';
import { UserError } from '../input/problem.js';
import { unreadableConfig } from '../input/unreadable-config.js';

/** The file in which the project configures each tool, if it does. */
export type ToolConfigs = Record<'babel' | 'postcss' | 'cssnano', string | undefined>;

const configName = (tool: string) =>
	new RegExp(`^(\\.${tool}rc|${tool}\\.config)(\\.([cm]?[jt]s|json|ya?ml))?$`);

/** The tools would call such a file a syntax error, or not name it. */
function checkReadable(projectDir: string, names: string[]): void {
	const anyTool = configName('(babel|postcss|cssnano|browserslist)');
	const problems = names
		.filter((name) => name === 'package.json' || anyTool.test(name))
		.flatMap((name) => unreadableConfig(path.join(projectDir, name), name) ?? []);
	if (problems.length > 0) {
		throw new UserError(...problems);
	}
}

export function findToolConfigs(projectDir: string): ToolConfigs {
	const names = fs.readdirSync(projectDir).sort();
	checkReadable(projectDir, names);
	const manifest = names.includes('package.json')
		? readJsonObject(path.join(projectDir, 'package.json'), 'package.json')
		: {};
	const find = (tool: string) => {
		const pattern = configName(tool);
		const name = tool in manifest ? 'package.json' : names.find((each) => pattern.test(each));
		return name && path.join(projectDir, name);
	};
	return { babel: find('babel'), postcss: find('postcss'), cssnano: find('cssnano') };
}
