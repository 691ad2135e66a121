import { isJsonObject } from '../input/json.js';

export type Member = [name: string, type: string, optional?: boolean];

export function objectType(members: Member[]): string {
	const lines = members.map(([name, type, optional]) => {
		const key = /^[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name);
		return `\t${key}${optional ? '?' : ''}: ${type.replaceAll('\n', '\n\t')};\n`;
	});
	return lines.length > 0 ? `{\n${lines.join('')}}` : '{}';
}

export function unionType(types: string[]): string {
	return types.length === 0 || types.includes('unknown') ? 'unknown' : [...new Set(types)].join(' | ');
}

/** The type of a JSON value. It is not literal, so that the text stays the same when only a value changes. */
export function typeOfValue(value: unknown): string {
	if (Array.isArray(value)) {
		return `Array<${unionType(value.map(typeOfValue))}>`;
	}
	if (isJsonObject(value)) {
		return objectType(Object.entries(value).map(([key, each]) => [key, typeOfValue(each)]));
	}
	return value === null ? 'null' : typeof value;
}
