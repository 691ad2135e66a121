import { namedClasses, writeModuleTypes } from '../../styles/module-types.js';
import type { Context } from './context.js';

/**
 * Adds named exports to the script that stands for a CSS module. css-loader's own option for them would rename the keys
 * of the default export.
 */
export default function classExportsLoader(this: Context, code: string): string {
	const classes = JSON.parse(/^export default (\{.*\});/m.exec(code)?.[1] ?? '{}') as Record<
		string,
		string
	>;
	if (this.getOptions().target.project.settings.cssModuleTypes) {
		writeModuleTypes(this.resourcePath, classes);
	}
	const named = namedClasses(classes).map(
		([name, value], index) =>
			`var class${index} = ${JSON.stringify(value)}; export { class${index} as ${name} };`,
	);
	return [code, ...named].join('\n');
}
