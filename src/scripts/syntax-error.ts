import { messageOf, UserError } from '../input/problem.js';
import { parseSource, walk } from './parse-source.js';

interface Fault {
	message: string;
	loc?: { line: number; column: number };
	fix?: string;
}

/** SWC's errors have no position, so Babel's parser looks for the fault. */
function findFault(source: string, file: string): Fault | undefined {
	try {
		const { errors, program } = parseSource(source, file);
		const faults: Fault[] = [...(errors ?? [])];
		walk(program, (node) => {
			if (node.type === 'JSXNamespacedName') {
				faults.push({
					message: `React has no names with a colon, such as ${node.namespace.name}:${node.name.name}.`,
					loc: node.loc?.start,
					fix: 'Write the name in camel case, as xlinkHref for xlink:href.',
				});
			}
		});
		return faults[0];
	} catch (error) {
		return error instanceof SyntaxError ? error : undefined;
	}
}

export function syntaxError(error: unknown, source: string, file: string, place: string): UserError {
	const {
		message = messageOf(error).replace(/^Syntax Error: /, ''),
		loc,
		fix = 'Correct the syntax here.',
	} = findFault(source, file) ?? {};
	if (!loc) {
		return new UserError({ place, cause: message, fix });
	}
	const line = source.split(/\r\n|[\n\r\u2028\u2029]/)[loc.line - 1] ?? '';
	const before = line.slice(Math.max(0, loc.column - 80), loc.column).trimStart();
	const excerpt = `${before}${line.slice(loc.column, loc.column + 40)}\n    ${before.replace(/[^\t]/g, ' ')}^`;
	return new UserError({
		place: `${place}:${loc.line}:${loc.column + 1}`,
		cause: `${message.replace(/ \(\d+:\d+\)$/, '')}\n    ${excerpt}`,
		fix,
	});
}
