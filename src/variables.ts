import { loadProjectVariables } from './outside-build/load-variables.js';

declare global {
	/** Add members to type your variables by hand. */
	interface WpAutopackVariables {
		// eslint-disable-next-line @typescript-eslint/no-explicit-any -- usable as they are until a project types them
		[name: string]: any;
	}
	/** The file that the `types` option writes gives this a member, `values`. */
	// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by that file
	interface WpAutopackGeneratedVariables {}
}

type Variables = WpAutopackGeneratedVariables extends { values: infer Values } ? Values : WpAutopackVariables;

/**
 * The project's variables. A build replaces this module's content. Elsewhere, as in a unit test, it loads them from the
 * config, or else warns and is empty.
 */
const variables: Readonly<Variables> = loadProjectVariables();

export = variables;
