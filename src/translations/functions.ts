export type Parameter = 'text' | 'plural' | 'number' | 'context' | 'domain';

/** The translation functions of scripts, which PHP has too, with what each argument means. */
export const scriptFunctions: ReadonlyMap<string, readonly Parameter[]> = new Map([
	['__', ['text', 'domain']],
	['_x', ['text', 'context', 'domain']],
	['_n', ['text', 'plural', 'number', 'domain']],
	['_nx', ['text', 'plural', 'number', 'context', 'domain']],
]);
