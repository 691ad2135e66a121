import type { Compilation, Module } from 'webpack';
import { withoutQuery } from '../utils.js';

export function isScript(file: string): boolean {
	return /\.[cm]?js$/.test(withoutQuery(file));
}

function isStylesheet({ moduleGraph }: Compilation, module: Module | null): boolean {
	if (!module) {
		return false;
	}
	// mini-css-extract-plugin leaves a JavaScript stub that depends on the CSS it took out.
	return (
		module.type.startsWith('css') ||
		module.dependencies.some(
			(dependency) => moduleGraph.getModule(dependency)?.type === 'css/mini-extract',
		)
	);
}

/** The entries made of extracted stylesheets alone. webpack gives each a script that does nothing. */
export function findStyleOnlyEntries(compilation: Compilation): Set<string> {
	const names = new Set<string>();
	for (const [name, { dependencies, options }] of compilation.entries) {
		const modules = [...compilation.globalEntry.dependencies, ...dependencies].map((dependency) =>
			compilation.moduleGraph.getResolvedModule(dependency),
		);
		// The script is of use after all if it exports class names, or holds the runtime of a dependent entry.
		const isUsed = options.library || compilation.entrypoints.get(name)?.getNumberOfChildren();
		if (!isUsed && modules.length > 0 && modules.every((module) => isStylesheet(compilation, module))) {
			names.add(name);
		}
	}
	return names;
}

/** The scripts that no other entry than a style-only one loads. */
export function findIdleScripts(compilation: Compilation): string[] {
	const styleOnly = findStyleOnlyEntries(compilation);
	return [...compilation.chunks]
		.filter((chunk) => chunk.getNumberOfGroups() > 0)
		.filter((chunk) => [...chunk.groupsIterable].every((group) => styleOnly.has(group.name ?? '')))
		.flatMap((chunk) => [...chunk.files].filter(isScript));
}
