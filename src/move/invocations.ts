// Reads `wp-scripts build` and `wp-scripts start` out of a package's scripts.

export interface Invocation {
	script: string;
	/** Where the command and its arguments stand in the script. */
	start: number;
	end: number;
	command: 'build' | 'start';
	sourcePath?: string;
	outputPath?: string;
	config?: string;
	copiesPhp: boolean;
	/** Files to build, as `path` or `name=path`. */
	entries: string[];
	/** The arguments that no config takes the place of, as they were written. */
	kept: string[];
	/** The variables that the old config sees. */
	env: Record<string, string>;
}

const word = String.raw`(?:[^\s"'&|;<>()]|"[^"]*"|'[^']*')+`;
/** The number in `2>&1` is no argument. */
const argumentList = new RegExp(String.raw`^(?:[ \t]+(?!\d[<>])${word})*`);

const valueFlags: Record<string, 'sourcePath' | 'outputPath' | 'config' | undefined> = {
	'--source-path': 'sourcePath',
	'--webpack-src-dir': 'sourcePath',
	'--output-path': 'outputPath',
	'-o': 'outputPath',
	'--config': 'config',
	'-c': 'config',
};
const takesNoValue = /^--(no-.*|webpack-.*|blocks-manifest|hot|watch|progress|color|bail|analyze)$/;

const wordsIn = (text: string): string[] => text.match(new RegExp(word, 'g')) ?? [];
const unquoted = (text: string) => text.replace(/"([^"]*)"|'([^']*)'/g, '$1$2');

function readArguments(invocation: Invocation, words: string[]): Invocation {
	for (let written = words.shift(); written !== undefined; written = words.shift()) {
		const [flag = '', value] = unquoted(written).split(/=(.*)/s);
		const field = valueFlags[flag];
		if (!flag.startsWith('-')) {
			invocation.entries.push(unquoted(written));
		} else if (field) {
			invocation[field] = value ?? unquoted(words.shift() ?? '');
		} else if (flag === '--webpack-copy-php') {
			invocation.copiesPhp = true;
		} else if (flag === '--experimental-modules') {
			invocation.env.WP_EXPERIMENTAL_MODULES = 'true';
		} else if (flag !== '--') {
			const hasValue = value === undefined && !takesNoValue.test(flag) && /^[^-]/.test(words[0] ?? '');
			invocation.kept.push(written, ...words.splice(0, hasValue ? 1 : 0));
		}
	}
	return invocation;
}

function invocationsIn(script: string, text: string): Invocation[] {
	return [...text.matchAll(/(?<![\w/-])wp-scripts\s+(build|start)(?![\w-])/g)].flatMap((match) => {
		const before = text.slice(0, match.index);
		// After `cd`, the command builds another package.
		if (/(^|[\s;&|("'])cd\s/.test(before)) {
			return [];
		}
		// Within quotes, as for concurrently, the command ends where they do.
		const openQuote = /["']/.exec(before.replace(/"[^"]*"|'[^']*'/g, ''))?.[0];
		const after = text.slice(match.index + match[0].length);
		const [list = ''] = argumentList.exec(openQuote ? (after.split(openQuote)[0] ?? '') : after) ?? [];
		const settings = before.replace(/.*[;&|]/s, '').matchAll(/\b([A-Z][A-Z_\d]*)=([^\s"']+)/g);
		const env = Object.fromEntries([...settings].map(([, name = '', value = '']) => [name, value]));
		const invocation: Invocation = {
			script,
			start: match.index,
			end: match.index + match[0].length + list.length,
			command: match[1] === 'build' ? 'build' : 'start',
			sourcePath: env.WP_SOURCE_PATH,
			copiesPhp: 'WP_COPY_PHP_FILES_TO_DIST' in env,
			entries: [],
			kept: [],
			env,
		};
		return readArguments(invocation, wordsIn(list));
	});
}

export function findInvocations(scripts: Record<string, string>): Invocation[] {
	return Object.entries(scripts).flatMap(([script, text]) => invocationsIn(script, text));
}
