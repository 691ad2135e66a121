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
	/** All its arguments, as the shell passes them. */
	args: string[];
	/** Set where `start` and `end` enclose only further arguments, as in `npm run compile -- --output-path=a`. */
	callee?: Invocation;
}

const word = String.raw`(?:\\ |[^\s"'&|;<>()]|"[^"]*"|'[^']*')+`;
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
const unquoted = (text: string) => text.replace(/"([^"]*)"|'([^']*)'|\\( )/g, '$1$2$3');

function readArguments(invocation: Invocation, words: string[]): Invocation {
	invocation.args.push(...words.map(unquoted).filter((each) => each !== '--'));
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

/** Where the arguments that follow a match stand, and the variables that are set for the command. */
function commandAt(text: string, match: RegExpExecArray) {
	const before = text.slice(0, match.index);
	// After `cd`, the command builds another package.
	if (/(^|[\s;&|("'])cd\s/.test(before)) {
		return undefined;
	}
	// Within quotes, as for concurrently, the command ends where they do.
	const openQuote = /["']/.exec(before.replace(/"[^"]*"|'[^']*'/g, ''))?.[0];
	const after = text.slice(match.index + match[0].length);
	const [list = ''] = argumentList.exec(openQuote ? (after.split(openQuote)[0] ?? '') : after) ?? [];
	const settings = before.replace(/.*[;&|]/s, '').matchAll(/\b([A-Z][A-Z_\d]*)=(["']?)([^\s"']+)\2/g);
	const env = Object.fromEntries([...settings].map(([, name = '', , value = '']) => [name, value]));
	return { words: wordsIn(list), end: match.index + match[0].length + list.length, env };
}

function newInvocation(
	known: Pick<Invocation, 'script' | 'start' | 'end' | 'command' | 'env' | 'callee'>,
	words: string[],
): Invocation {
	const { WP_SOURCE_PATH: sourcePath, WP_COPY_PHP_FILES_TO_DIST: copies } = known.env;
	return readArguments(
		{ ...known, sourcePath, copiesPhp: Boolean(copies), entries: [], kept: [], args: [] },
		words,
	);
}

function invocationsIn(script: string, text: string, tool: string): Invocation[] {
	const commands = new RegExp(String.raw`(?<![\w/-])${tool}\s+(build|start|watch)(?![\w-])`, 'g');
	return [...text.matchAll(commands)].flatMap((match) => {
		const found = commandAt(text, match);
		const command = match[1] === 'build' ? 'build' : 'start';
		return found
			? newInvocation(
					{ script, start: match.index, end: found.end, command, env: found.env },
					found.words,
				)
			: [];
	});
}

/** A script that runs another with further arguments, which go to the command at that one's end. */
function callsIn(script: string, scripts: Record<string, string>, direct: Invocation[]): Invocation[] {
	const text = scripts[script] ?? '';
	const calls = text.matchAll(
		/\b(?:npm\s+run(?:-script)?|(?:yarn|pnpm|bun)(?:\s+run)?)\s+([\w:.-]+)(?:\s+--(?=\s))?/g,
	);
	return [...calls].flatMap((match) => {
		const callee = direct.find(
			(each) => each.script === match[1] && each.end === scripts[each.script]?.trimEnd().length,
		);
		const found = commandAt(text, match);
		// Without `--`, npm keeps the flags for itself.
		if (!callee || !found?.words.length || /^npm.*[^-]$/s.test(match[0])) {
			return [];
		}
		const inherited = wordsIn(scripts[callee.script]?.slice(callee.start) ?? '').slice(2);
		const place = { script, start: match.index + match[0].length, end: found.end };
		const env = { ...found.env, ...callee.env };
		return newInvocation({ ...place, command: callee.command, env, callee }, [
			...inherited,
			...found.words,
		]);
	});
}

/** wp-autopack's commands take the same arguments. */
export function findInvocations(scripts: Record<string, string>, tool = 'wp-scripts'): Invocation[] {
	const direct = Object.entries(scripts).flatMap(([script, text]) => invocationsIn(script, text, tool));
	return [...direct, ...Object.keys(scripts).flatMap((script) => callsIn(script, scripts, direct))];
}
