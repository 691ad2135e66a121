import path from 'node:path';
import { expect } from 'vitest';
import { packageRoot, run } from '../../support/project.js';
import { copyStatic } from './on-webpack.js';
import { testOptionRows } from './tables.js';

const peers = path.join(packageRoot, 'test/node_modules');

async function runFaucet(project, options, code) {
	project.write({
		'faucet.config.js': `module.exports = {
			static: [
				{ source: './public/images', target: './dist/images' },
				{ source: './public/js', target: './dist/js' },
			],
			manifest: { target: './manifest.json', ${code} },
			plugins: [require(${JSON.stringify(path.join(peers, 'faucet-pipeline-static'))})],
		};`,
	});
	const faucet = path.join(peers, 'faucet-pipeline-core/bin/faucet');
	const { status, output } = await run(process.execPath, [faucet, '--fingerprint'], { cwd: project.dir });
	expect(status, output).toBe(0);
}

testOptionRows('faucet-pipeline', {
	runTheirs: runFaucet,
	files: { 'public/images/icons/star.svg': '<svg/>', 'public/js/app.js': 'app();' },
	config: () => ({
		entry: {},
		// faucet's fingerprint is the whole MD5 of the content.
		output: { hashFunction: 'md5', hashDigestLength: 32 },
		plugins: [copyStatic({ from: 'public', to: '[path][name]-[contenthash][ext]' })],
	}),
});
