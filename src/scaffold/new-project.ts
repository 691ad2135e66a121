import path from 'node:path';
import { log } from '@clack/prompts';
import { show, UserError } from '../input/problem.js';
import { readHeader } from '../options/header.js';
import { addBlock } from './block.js';
import { carryOut, finish, type Job, pendingInstall } from './job.js';
import { jsxEnding, type Language, languages } from './language.js';
import { checkedTitle, slugOf, startingWithLetter, titleOf } from './names.js';
import { addNpmSettings } from './npm-settings.js';
import { dependOnOwnPackage } from './own-package.js';
import { packageTemplate, stringsIn } from './package-json.js';
import { asEsModule, renderFile, renderFolder } from './template.js';

export interface ProjectFlags {
	kind?: 'plugin' | 'theme';
	title?: string;
	slug?: string;
	language?: Language;
	from?: string;
}

const kinds = { plugin: 'A plugin, with a first block', theme: 'A block theme' };

/** What goes into the zip besides the output. npm adds package.json, the readme and the licence. */
const shipped = {
	plugin: ['*.php', 'assets', 'includes', 'languages', 'vendor'],
	theme: [
		...['*.php', 'assets', 'inc', 'languages', 'parts', 'patterns', 'screenshot.*'],
		...['style.css', 'styles', 'templates', 'theme.json', 'vendor'],
	],
};

function checkedSlug(name: string): string {
	if (!slugOf(name)) {
		throw new UserError({
			place: '--slug',
			cause: `${show(name)} has no letter from a to z to make file names and handles of.`,
			fix: 'Give a slug such as "my-plugin".',
		});
	}
	return slugOf(name);
}

async function describeProject({ dialog, changes }: Job, flags: ProjectFlags) {
	const header = changes.exists('') ? readHeader(changes.folder) : {};
	const folderName = path.basename(changes.folder).normalize();
	const ownKind = /Theme Name:/i.test(changes.read('style.css') ?? '') ? 'theme' : 'plugin';
	const kind =
		flags.kind ??
		(header.name ? ownKind : await dialog.select('What do you want to make?', kinds, 'plugin'));
	const title = checkedTitle(
		flags.title ??
			header.name ??
			(await dialog.text({
				message: 'What is its name?',
				fallback: titleOf(folderName),
				check: checkedTitle,
			})),
	);
	const slug = checkedSlug(
		flags.slug ??
			(slugOf(folderName) ||
				(await dialog.text({
					message: 'What is its slug, for file names and handles?',
					fallback: slugOf(title) || undefined,
					missing: 'Pass --slug my-plugin.',
					check: checkedSlug,
				}))),
	);
	const language = flags.language ?? (await dialog.select('Which language?', languages, 'ts'));
	const textDomain = /^[\w.-]+$/.test(header.textDomain ?? '') ? String(header.textDomain) : slug;
	return { kind, title, slug, language, textDomain, hasOwnPhp: Boolean(header.name) };
}

/** Fills in what package.json lacks. What it has stays, and the scripts that differ from ours are given back. */
function completePackageJson(job: Job, slug: string, files: string[], from: string | undefined): string[] {
	const { packageJson, changes } = job;
	const { devDependencies, ...template } = packageTemplate(slug);
	const { data, scripts: own } = packageJson;
	const scripts = stringsIn(template.scripts);
	const before = { ...data };
	const ownFiles = Array.isArray(before.files) ? before.files : files;
	// Deleted first, so that the fields come in the usual order.
	Object.keys(data).forEach((field) => Reflect.deleteProperty(data, field));
	Object.assign(data, template, before, {
		files: [...new Set([...ownFiles, 'dist'])].sort(),
		scripts: { ...scripts, ...own },
	});
	packageJson.need(Object.keys(stringsIn(devDependencies)));
	dependOnOwnPackage(packageJson, changes.folder, from);
	if (job.manager.name === 'npm') {
		addNpmSettings(packageJson);
	}
	packageJson.save('adds scripts, files and packages');
	return Object.entries(scripts)
		.filter(([name, command]) => (own[name] ?? command) !== command)
		.map(([name, command]) => `Your "${name}" script stays as it is. Ours would be: ${command}`);
}

function nextSteps(job: Job, kind: string): string[] {
	const { manager, changes } = job;
	const folder = path.relative(process.cwd(), changes.folder);
	const commands = [
		...(folder ? [[`cd ${/^[\w./-]+$/.test(folder) ? folder : JSON.stringify(folder)}`]] : []),
		...pendingInstall(job).map((command) => [command]),
		[manager.script('dev'), `starts a local WordPress with the ${kind}`],
		[manager.script('watch'), 'builds when you save, for a site of your own'],
		[`${manager.ownCommand} add block`, kind === 'plugin' ? 'adds another block' : 'adds a block'],
		[manager.script('plugin-zip'), 'makes the zip that you release'],
	];
	return commands.map(([command = '', effect = '']) => `  ${command.padEnd(28)}${effect}`.trimEnd());
}

/** Makes a plugin or theme. One that is there already, with no build yet, keeps its PHP and gets the rest. */
export async function createProject(job: Job, flags: ProjectFlags): Promise<void> {
	const { changes, packageJson, manager } = job;
	const { kind, title, slug, language, textDomain, hasOwnPhp } = await describeProject(job, flags);
	const values = {
		title,
		slug,
		textDomain,
		script: language,
		buildCommand: manager.script('build'),
		moreTypes: ', "jest"',
	};

	// The sources of a new theme would change the look of one that is there already.
	const forExisting = kind === 'theme' ? ['theme/existing'] : [];
	const folders = [...(hasOwnPhp ? forExisting : [`${kind}/new`]), `${kind}/build`, 'project'];
	for (const [file, content] of folders.flatMap((folder) => [...renderFolder(folder, values)])) {
		if (file.endsWith('ignore')) {
			changes.addLines(file, content.trimEnd().split('\n'));
		} else if (file.startsWith('src/')) {
			changes.create(file.replace(/\.js$/, `.${language}`), content);
		} else {
			const name = file === 'plugin.php' ? `${slug}.php` : file;
			changes.create(
				name,
				packageJson.isEsModule && file.endsWith('.js') ? asEsModule(content) : content,
			);
		}
	}
	if (kind === 'plugin') {
		const name = `${startingWithLetter(slug)}/welcome`;
		const folder = addBlock(changes, 'src/blocks', {
			name,
			title: 'Welcome',
			kind: 'dynamic',
			language,
			textDomain,
		});
		changes.create(`${folder}/edit.test.${jsxEnding(language)}`, renderFile('plugin/edit.test.js', {}));
	}
	const keptScripts = completePackageJson(job, slug, shipped[kind], flags.from);
	manager.passBuildScriptCheck();

	changes.list();
	keptScripts.forEach((message) => log.warn(message));
	await carryOut(job);
	if (hasOwnPhp) {
		const file = kind === 'theme' ? 'functions.php' : "the plugin's main file";
		log.warn(
			`Your PHP is unchanged. Add this line to ${file}:\n  require_once __DIR__ . '/dist/unified-loader.php';`,
		);
		log.info('The zip will hold what "files" in package.json lists. Add your own folders there.');
	}
	log.message(['Next:', ...nextSteps(job, kind)]);
	finish(job, `Put the folder in wp-content/${kind}s, or link it there, and activate ${title}.`);
}
