import fs from 'node:fs';
import path from 'node:path';
import { readJsonObject } from '../input/json.js';

/** The file in which the project configures each tool, if it does. */
export type ToolConfigs = Record<'babel' | 'postcss' | 'cssnano', string | undefined>;

export function findToolConfigs(projectDir: string): ToolConfigs {
	const names = fs.readdirSync(projectDir).sort();
	const manifest = names.includes('package.json')
		? readJsonObject(path.join(projectDir, 'package.json'), 'package.json')
		: {};
	const find = (tool: string) => {
		const pattern = new RegExp(`^(\\.${tool}rc|${tool}\\.config)(\\.([cm]?[jt]s|json|ya?ml))?$`);
		const name = tool in manifest ? 'package.json' : names.find((each) => pattern.test(each));
		return name && path.join(projectDir, name);
	};
	return { babel: find('babel'), postcss: find('postcss'), cssnano: find('cssnano') };
}
