// When a bundler joins modules into one scope, it renames what two of them declare. After `const { __ } = wp.i18n`
// in each, one calls `edit_('Text')`, and extractors lose its strings.
import { translationCall } from './markers.js';

const name = /(?<![\w$])(?:__|_x|_n|_nx)(?![\w$])/.source;
/** At the top level, which is all that SWC does not indent. */
const ownBinding = new RegExp(`(?:^|\\*\\/ )(?:(?:const|let|var) [^;]*?${name}(?:[,;]| [=}]|\\n)|function ${name})`, 'm');

/** A module that reads its own id has to remain a module of its own, in webpack and in Rspack. */
export function keepingOwnScope(code: string): string {
	const isAffected = translationCall.test(code) && ownBinding.test(code) && /(?:^|\*\/ )(?:import|export)\b/m.test(code);
	return isAffected ? `${code}\n__webpack_module__.id;` : code;
}
