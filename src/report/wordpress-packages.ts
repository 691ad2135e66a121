import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { nearest, type Problem } from '../input/problem.js';
import type { Settings } from '../options/settings.js';
import { findImport } from './messages.js';

/** The packages that WordPress 6.6 to 7.1 register as classic scripts. */
export const classicPackages =
	`a11y annotations api-fetch autop base-styles blob block-directory block-editor block-library
	block-serialization-default-parser block-serialization-spec-parser blocks commands components compose core-commands
	core-data customize-widgets data data-controls date deprecated dom dom-ready edit-post edit-site edit-widgets editor
	element escape-html format-library hooks html-entities i18n is-shallow-equal keyboard-shortcuts keycodes
	list-reusable-blocks media-utils notices nux patterns plugins preferences preferences-persistence primitives
	priority-queue private-apis react-i18n redux-routine reusable-blocks rich-text router server-side-render shortcode
	style-engine theme token-list undo-manager upload-media url viewport warning widgets wordcount`.split(/\s+/);

/** Those that WordPress 7.1 has only as script modules. */
export const modulePackages =
	'abilities boot core-abilities interactivity interactivity-router latex-to-mathml route'.split(' ');

/** Any `@wordpress/` import builds, since none is bundled, and a misspelt one then keeps its script off the page. */
export function unknownPackageProblem(
	request: string,
	issuer: () => string,
	{ externals, projectDir }: Settings,
): Problem[] {
	const name = /^@wordpress\/([^/]+)$/.exec(request)?.[1];
	if (!name || classicPackages.includes(name) || Object.hasOwn(externals, request)) {
		return [];
	}
	const file = issuer() || path.join(projectDir, 'package.json');
	const { place } = findImport(file, request, projectDir);
	if (name.startsWith('interactivity')) {
		const cause = `WordPress has "${request}" only as a script module, so this classic script will not load.`;
		return [
			{
				place,
				cause,
				fix: 'Build it as a module: with "viewScriptModule" in block.json, or module: true in the config.',
			},
		];
	}
	// One that is installed exists, and may be from the Gutenberg plugin or a later WordPress.
	if (
		createRequire(file)
			.resolve.paths(request)
			?.some((folder) => fs.existsSync(path.join(folder, request)))
	) {
		return [];
	}
	const guess = nearest(name, [...classicPackages, 'icons', 'interactivity']);
	const fix = `${guess ? `Did you mean "@wordpress/${guess}"? ` : ''}If a plugin provides it, list it in externals with its handle.`;
	return [{ place, cause: `WordPress has no package "${request}", so the script will not load.`, fix }];
}
