import { createProject } from './project.js';

/** Builds these files with wp-scripts alone, into build/. That is the oracle for what a script means. */
export async function buildWithPlainWpScripts(files) {
	const project = createProject(files).link('@wordpress/browserslist-config');
	await project.build();
	return project;
}
