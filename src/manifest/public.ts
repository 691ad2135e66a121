// What `wp-autopack/manifest` exports. A build imports index.ts, and so does not load what makes the JSON Schema.
export * from './index.js';
export { optionsSchema } from './json-schema.js';
export { getSRIHash, isKeyValuePair, isObject, isPropertyKey } from './utils.js';
