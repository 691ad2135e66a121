// What Node, a bundler or fast-glob would report with a stack, or as something else.
import { expect, test } from 'vitest';
import { config, createProject, engine } from '../support/project.js';
import { stackFrame } from '../support/sources.js';

const usual = { 'webpack.config.js': config(`src: { 'a.js': true }`), 'src/a.js': 'a();' };
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

async function failure(files, { folder, env } = {}) {
	const project = createProject({ ...usual, ...files }, folder);
	const { status, output } = await project.tryBuild({ env });
	expect(status, output).not.toBe(0);
	expect(project.exists('dist')).toBe(false);
	return output;
}

function expectShort(output, ...messages) {
	messages.forEach((message) => expect(output).toMatch(new RegExp(`${message.source}.*\\s+Fix: `)));
	expect(output).not.toMatch(stackFrame);
}

test('an exclamation mark in the path of the project is named', async () => {
	expectShort(await failure({}, { folder: 'Wow!/acme' }), /"Wow!" holds "!"/);
});

test('so is one in a source, and each pattern whose braces stand for too much', async () => {
	const output = await failure({
		'webpack.config.js': config(
			`copy: ['frames/{1..5000}.png'], src: { 'a!b.js': true, ['{a,b}'.repeat(24) + '*.js']: true }`,
		),
		'src/a!b.js': 'a();',
	});
	expectShort(
		output,
		/src\/a!b\.js: "a!b\.js" holds "!"/,
		/copy.*frames\/\{1\.\.5000\}\.png.* more than 1,000 values/,
		/src\[.*\{a,b\}.* more than 10,000 patterns/,
	);
});

test('an import is told of an exclamation mark, and of a byte-order mark in the package.json of a package', async () => {
	const output = await failure({
		'src/a.js': `import './b!c.js';\nimport 'marked';`,
		'src/b!c.js': 'b();',
		'node_modules/marked/package.json': '\ufeff{ "name": "marked" }',
		'node_modules/marked/index.js': 'marked();',
	});
	expectShort(
		output,
		/src\/a\.js:1: "b!c\.js" holds "!"/,
		/node_modules\/marked\/package\.json: The file starts with a byte-order mark/,
	);
});

test("a tool's config in UTF-16 is named", async () => {
	const output = await failure({ 'postcss.config.js': utf16('module.exports = { plugins: [] };') });
	expectShort(output, /postcss\.config\.js: The file is saved as UTF-16/);
});

// wp-scripts reads these two before the package is loaded. docs/troubleshooting.md lists what it says.
test.each([
	['package.json', '\ufeff{ "name": "acme" }', /starts with a byte-order mark/, /JSONError/],
	[
		'webpack.config.js',
		utf16(usual['webpack.config.js']),
		/is saved as UTF-16/,
		/Invalid or unexpected token/,
	],
])('the way in which %s was saved is named', async (file, content, cause, fromWpScripts) => {
	const output = await failure({ [file]: content });
	if (engine === 'webpack') {
		expect(output).toMatch(fromWpScripts);
	} else {
		expectShort(output, new RegExp(`${file}: The file ${cause.source}`));
	}
});

test('a Node that cannot require() ES modules, as 22.11 cannot, is named', async () => {
	const env = { NODE_OPTIONS: '--no-experimental-require-module' };
	expectShort(await failure({}, { env }), /Node \d+\.\d+\.\d+: wp-autopack needs a Node that/);
});
