/**
 * The project's `variables`. A build replaces this module's content; elsewhere, as in a unit test, it is empty.
 * Add members to the global `WpAutopackVariables` interface to type them.
 */
const variables: Readonly<WpAutopackVariables> = {};

declare global {
	interface WpAutopackVariables {
		// eslint-disable-next-line @typescript-eslint/no-explicit-any -- usable as they are until a project types them
		[name: string]: any;
	}
}

export = variables;
