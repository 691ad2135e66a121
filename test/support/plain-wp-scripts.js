import { createProject, run, wpScripts } from './project.js';

/** Builds these files with wp-scripts alone, into build/. That is the oracle for what a script means. */
export async function buildWithPlainWpScripts(files) {
	const project = createProject(files).link('@wordpress/browserslist-config');
	const { status, output } = await run(process.execPath, [wpScripts, 'build'], { cwd: project.dir });
	if (status !== 0) {
		throw new Error(`wp-scripts failed with status ${status}:\n${output}`);
	}
	return project;
}
