import path from 'node:path';
import { succeed } from './command.js';
import { packageRoot, Project, run, temporaryFolder } from './project.js';

const tools = path.join(packageRoot, 'test/node_modules/@wordpress');
const templates = {
	static: ['--variant', 'static'],
	dynamic: ['--variant', 'dynamic'],
	interactive: ['--template', path.join(tools, 'create-block-interactive-template')],
};

export const slugs = Object.keys(templates);

/** The plugin that @wordpress/create-block writes for one of `slugs`. */
export async function createBlock(slug, { flags = [], env } = {}) {
	const cwd = temporaryFolder();
	const args = [path.join(tools, 'create-block/index.js'), slug, ...flags, ...templates[slug]];
	await succeed(run(process.execPath, args, { cwd, env }));
	return new Project(path.join(cwd, slug));
}
