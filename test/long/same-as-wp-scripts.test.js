// Plain wp-scripts is the oracle: what works in Chromium after its build must give the same after ours, on either engine.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { closeBrowser } from '../support/browser.js';
import { samples as bundlerSamples } from '../support/bundler-samples.js';
import { samples as npmSamples } from '../support/npm-samples.js';
import { blocksOf, bootSampleSite, setUp } from '../support/side-by-side.js';

let site;
beforeAll(async () => {
	site = await bootSampleSite();
});
afterAll(async () => {
	await closeBrowser();
	await site?.close();
});

async function buildAndUse(samples, way, engine) {
	const build = await setUp(way, blocksOf(samples));
	await build.project.build({ args: build.args, engine });
	return site.use(build, Object.keys(samples));
}

describe.each([
	{
		subject: 'packages from npm',
		samples: npmSamples,
		known: { results: { select2: 'Apple' }, dependencies: { select2: ['jquery'] } },
		builds: [
			['recommended', 'rspack'],
			['recommended', 'webpack'],
			['a new project', 'rspack'],
		],
	},
	{
		subject: 'what a script can ask of its bundler',
		samples: bundlerSamples,
		known: {
			results: {
				'amd-plugin': true,
				'env-destructured': 'production',
				'require-ensure': 'a',
				'require-alias': 'a',
				'module-sync': ['module-sync', 'module-sync'],
				'import-meta-resolve': 200,
				'url-fragment': [
					['#page=2', 200],
					['#b', 200],
				],
				'image-names': [1, 1],
				'percent-in-name': [1, 1, 1],
			},
			dependencies: { 'amd-plugin': ['jquery'] },
		},
		builds: [
			['a new project', 'rspack'],
			['a new project', 'webpack'],
			['a moved project', 'rspack'],
		],
	},
])('$subject', ({ samples, known, builds }) => {
	let plain;
	beforeAll(async () => {
		plain = await buildAndUse(samples, 'plain wp-scripts');
	});

	test('every sample works after plain wp-scripts', () => {
		expect(Object.keys(samples).length).toBeGreaterThanOrEqual(40);
		expect(Object.keys(plain.results).sort()).toEqual(Object.keys(samples).sort());
		expect(plain).toMatchObject({ ...known, problems: [] });
		expect(JSON.stringify(plain.results)).not.toContain('Rejected: ');
	});

	test.each(builds)('%s, on %s, gives the same results, console and dependencies', async (way, engine) => {
		expect(await buildAndUse(samples, way, engine)).toEqual(plain);
	});
});
