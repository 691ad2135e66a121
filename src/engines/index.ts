import { type Engine, engineVariable } from './engine.js';
import { rspackEngine } from './rspack.js';
import { webpackEngine } from './webpack.js';

export function runningEngine(wpScriptsRequire: NodeJS.Require, projectDir: string): Engine {
	return process.env[engineVariable] === 'rspack'
		? rspackEngine(projectDir)
		: webpackEngine(wpScriptsRequire);
}
