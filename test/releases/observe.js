// What a project may count on, as a list of facts. A later release may add to them, and must keep each.
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { createProject, run } from '../support/project.js';
import { phpValue } from '../support/wordpress.js';

/** Files that only generated code names. */
const isInternal = /(^|\/)(chunks\/|wp-autopack-runtime|\.wp-autopack\.json$)|^node_modules\//;
const withoutHashes = (text) => text.replace(/\.[0-9a-f]{8}(?=[.-])/g, '.[hash]');

/** `home` is a built checkout of the release. Without it, the project uses this one. */
function setUp(files, home) {
	const project = createProject(files);
	const links = home
		? { 'wp-autopack': home, '@wordpress/scripts': path.join(home, 'node_modules/@wordpress/scripts') }
		: {};
	for (const [name, target] of Object.entries(links)) {
		fs.unlinkSync(project.path(`node_modules/${name}`));
		fs.symlinkSync(target, project.path(`node_modules/${name}`), 'junction');
	}
	return project;
}

/** Stands for any global that a script reads, and tells by which path it was reached. */
function anyGlobal(steps, assigned) {
	return new Proxy(
		{},
		{
			get(target, name) {
				if (name === 'path' || name === '__esModule' || typeof name === 'symbol') {
					return name === 'path' ? steps : undefined;
				}
				return (target[name] ??= anyGlobal([...steps, name], assigned));
			},
			set(target, name, value) {
				if (!value?.path) {
					assigned.set([...steps, name].join(' > '), value);
				}
				return Reflect.set(target, name, value);
			},
		},
	);
}

function scriptFacts(code) {
	const assigned = new Map();
	const window = anyGlobal([], assigned);
	vm.runInNewContext(code, { window, self: window, globalThis: window });
	return [...assigned]
		.filter(([name]) => !/^(webpack|rspack)/.test(name))
		.flatMap(([name, value]) =>
			Object.entries(value).map(([key, each]) => `export ${name} > ${key}: ${JSON.stringify(each)}`),
		);
}

async function siteFacts(site, project, files) {
	const folder = `wp-content/plugins/${path.basename(path.dirname(project.dir))}`;
	await site.mount(folder, project.dir);
	const loaders = files.filter((file) => /(unified|blocks|extensions|entrypoints)-loader\.php$/.test(file));
	const include = (file) => `require_once ABSPATH . ${phpValue(`${folder}/${file}`)};`;
	const code = fs.readFileSync(new URL('site-facts.php', import.meta.url), 'utf8').replace('<?php', '');
	const facts = await site.php(`$folder = ${phpValue(folder)}; ${code}`, {
		muPlugin: loaders.map(include).join('\n'),
		admin: true,
		// Such as that for a name without a namespace, as ACF is not there.
		notices: true,
	});
	site.takeNotices();
	return facts;
}

export async function observeProject({ flags = [], ...sources }, { site, engine, home }) {
	const project = setUp(sources, home);
	const list = () => project.list('').filter((file) => !isInternal.test(file));
	const before = new Set(list());
	await project.build({ engine, args: ['build', ...flags] });
	const files = list().filter((file) => !before.has(file));
	const keysOf = (file) => Object.keys(project.readJson(file)).filter((key) => !isInternal.test(key));
	const facts = [
		...files.map((file) => `file ${file}`),
		...files
			.filter((file) => /(assets-manifest|rev)\.json$/.test(file))
			.flatMap((file) => keysOf(file).map((key) => `key in ${file}: ${key}`)),
		...files
			.filter((file) => file.endsWith('/probe.js'))
			.flatMap((file) => scriptFacts(project.read(file))),
		...(await siteFacts(site, project, files)),
	];
	return [...new Set(facts.map(withoutHashes))].sort();
}

const describeExports = `
	const { exports, bin = {} } = require('wp-autopack/package.json');
	const facts = Object.keys(bin).map((name) => 'command ' + name);
	for (const [key, target] of Object.entries(exports)) {
		const name = 'wp-autopack' + key.slice(1);
		const value = /\\.js$/.test(target) ? require(name) : {};
		facts.push(name + ': ' + typeof value);
		for (const [member, each] of Object.entries(value)) {
			facts.push(name + ' > ' + member + ': ' + typeof each);
			const parts = Object.isFrozen(each) ? Object.entries(each) : [];
			parts.forEach(([part, setting]) => facts.push(name + ' > ' + member + ' > ' + part + ': ' + setting));
			const methods = /^class/.test(each) ? Object.getOwnPropertyNames(each.prototype) : [];
			methods.forEach((method) => facts.push(name + ' > ' + member + ' > ' + method));
		}
	}
	require('node:fs').writeFileSync('facts.json', JSON.stringify(facts.sort()));`;

/** What each entry of the package gives to a program, in a folder that has no config. */
export async function observePackage(home) {
	const project = setUp({}, home);
	// The second release throws where it finds no config.
	const env = { WP_AUTOPACK_CONFIG: home ? 'empty.js' : undefined };
	project.write({ 'empty.js': `module.exports = require('wp-autopack')({ src: {} });` });
	const { status, output } = await run(process.execPath, ['-e', describeExports], {
		cwd: project.dir,
		env,
	});
	if (status !== 0) {
		throw new Error(output);
	}
	return project.readJson('facts.json');
}
