import { toJSONSchema } from 'zod/mini';
import { schema } from './options.js';

/** JSON Schema has no functions or patterns. schema-utils, which webpack's plugins validate with, has `instanceof`. */
function describeCustom(accepts: (value: unknown) => unknown): object {
	if (accepts({})) {
		return { type: 'object' };
	}
	return { instanceof: accepts(/./) ? 'RegExp' : 'Function' };
}

/** The plugin's options as a JSON Schema. */
export const optionsSchema: Record<string, unknown> = {
	...toJSONSchema(schema, {
		target: 'draft-7',
		io: 'input',
		unrepresentable: 'any',
		override({ zodSchema, jsonSchema }) {
			const { def } = zodSchema._zod;
			if (def.type === 'custom') {
				Object.assign(jsonSchema, describeCustom(def.fn));
			} else if (def.type === 'default' && def.defaultValue instanceof RegExp) {
				delete jsonSchema.default;
			}
		},
	}),
};
