import { expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { freePort, startWatch } from '../support/watch.js';

// Ends the process where it would open its socket, so that a failure of this test exposes nothing.
const tellAddress = `require('node:net').Server.prototype.listen = function (first, host) {
	const address = typeof first === 'object' ? first : { port: first, host };
	require('node:fs').writeSync(1, 'Would listen on ' + address.host + ':' + address.port + '\\n');
	process.exit(0);
};`;

test.each([
	['--hot', ['--hot'], '', {}, 'localhost:8887'],
	['-- --hot, as pnpm passes it on', ['--', '--hot'], '', {}, 'localhost:8887'],
	['NODE_ENV=production', ['--', '--hot'], '', { NODE_ENV: 'production' }, 'localhost:8887'],
	[
		'a hook that replaces devServer',
		['--hot'],
		'hot: { port: 8901 }, webpack: (config) => ({ ...config, devServer: { compress: false } })',
		{},
		'localhost:8901',
	],
	[
		"a host of the user's choice",
		['--hot'],
		`webpack: (config) => ({ ...config, devServer: { ...config.devServer, host: '127.0.0.3' } })`,
		{},
		'127.0.0.3:8887',
	],
])("the dev server's address with %s", async (_, args, options, env, address) => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'app.js': true }, ${options}`),
		'src/app.js': 'console.log(1);',
		'tell-address.cjs': tellAddress,
	});
	const { output } = await project.tryBuild({
		args: ['start', ...args],
		env: { NODE_OPTIONS: '--require ./tell-address.cjs', ...env },
	});
	expect(output).toContain(`Would listen on ${address}\n`);
});

test.each(['flag', 'hook'])('pages call the port that a %s has chosen', async (way) => {
	const port = await freePort();
	const hook = `webpack: (config) => ({ ...config, devServer: { ...config.devServer, port: ${port} } })`;
	const project = createProject({
		'webpack.config.js': config(`src: { 'app.js': true }, ${way === 'hook' ? hook : ''}`),
		'src/app.js': 'console.log(1);',
	});
	const watch = await startWatch(project, ['--hot', ...(way === 'flag' ? [`--port=${port}`] : [])]);
	await watch.stop();
	expect(project.read('dist/hot/runtime.js')).toContain(`ws://localhost:${port}/ws`);
	// It answers nothing but "Cannot GET /".
	expect(watch.output).not.toContain(`:${port}`);
});
