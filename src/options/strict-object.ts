import * as z from 'zod/mini';

/** An object that refuses unknown keys. The issue's message carries the known ones, for the suggestion. */
export function strictObject<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
	return z.strictObject(shape, {
		error: (issue) => (issue.code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : 'an object'),
	});
}
