// postcss-import keeps either every copy of a file, whose number can double with each file, or only the first, though
// the last decides the cascade. The first still ranks layers and defines names. So these two are kept, and
// `dropRepeats` later takes the rules out of the first.
import postcss, { type AtRule, type ProcessOptions, type Result, type Root } from 'postcss';
import postcssImport from 'postcss-import';
import valueParser from 'postcss-value-parser';
import { ensured } from '../../input/maps.js';
import { readSource } from '../../input/read-source.js';
import type { StyleJob } from '../style-job.js';
import { styleVariables } from '../variables.js';

interface Import {
	file: string;
	/** The layer, the media query and so on. */
	conditions: string;
}

/** By file: what it imports, in order. */
type Graph = Map<string, Import[]>;
/** The imports of one copy of a file that are inlined, each with its own. */
type Copy = Map<Import, Copy>;

/** The files that may come out differently each time, because a variable is set in more than one place. */
function varyingFiles(graph: Graph, texts: Map<string, string>, job: StyleJob): Set<string> {
	const definedIn = (text: string) => [...new Set(text.match(/(?<=\$)[\w-]+(?=\s*:)/g))];
	const names = [...Object.keys(styleVariables(job.variables)), ...[...texts.values()].flatMap(definedIn)];
	const isRedefined = new Set(names).size < names.length;
	const varying = new Set(
		[...texts].filter(([, text]) => isRedefined && text.includes('$')).map(([file]) => file),
	);
	// The loop also meets what it adds.
	for (const file of varying) {
		graph.forEach(
			(imports, importer) => imports.some((each) => each.file === file) && varying.add(importer),
		);
	}
	return varying;
}

function firstAndLastCopies(graph: Graph, entry: string, varying: Set<string>): Copy {
	const root: Copy = new Map();
	for (const backwards of [false, true]) {
		const seen = new Set<string>();
		const visit = (file: string, copy: Copy, importers: string[], outer: string[]) => {
			const imports = graph.get(file) ?? [];
			for (const each of backwards ? imports.toReversed() : imports) {
				// A condition within itself adds nothing, but a layer does.
				const isNew =
					/layer/i.test(each.conditions) || (each.conditions && !outer.includes(each.conditions));
				const conditions = isNew ? [...outer, each.conditions] : outer;
				const key = [each.file, ...conditions].join('\0');
				if (!importers.includes(each.file) && (!seen.has(key) || varying.has(each.file))) {
					seen.add(key);
					const inner = ensured(copy, each, () => new Map() as Copy);
					visit(each.file, inner, [...importers, each.file], conditions);
				}
			}
		};
		visit(entry, root, [entry], []);
	}
	return root;
}

/** For each import in the order in which postcss-import meets them: the file to inline, or none. */
function* choices(graph: Graph, file: string, copy: Copy): Generator<string[], undefined> {
	for (const each of graph.get(file) ?? []) {
		const inner = copy.get(each);
		yield inner ? [each.file] : [];
		if (inner) {
			yield* choices(graph, each.file, inner);
		}
	}
}

function finder(job: StyleJob) {
	const resolve = job.createResolver({
		dependencyType: 'css',
		conditionNames: ['style', '...'],
		mainFields: ['style', 'main'],
		extensions: ['.pcss', '.css'],
		restrictions: [/\.p?css$/],
		preferRelative: true,
	});
	return (request: string, folder: string, rule: AtRule) =>
		resolve(folder, request.replace(/^~/, '')).catch(() => {
			throw rule.error(`Cannot find "${request}" to import.`);
		});
}

/** `parse` gives the sheet, anew each time. */
export async function inlineImports(
	job: StyleJob,
	parse: () => string | Root,
	options: ProcessOptions,
): Promise<Result> {
	const texts = new Map([[job.file, job.source]]);
	const load = (file: string) => {
		job.trace.files.add(file);
		return ensured(texts, file, () => readSource(file, job.projectDir));
	};
	const run = (choose: (request: string, folder: string, rule: AtRule) => string[] | Promise<string[]>) =>
		postcss(
			postcssImport({
				skipDuplicates: false,
				resolve: (request, folder, _options, rule?: AtRule) =>
					choose(request, folder, rule as AtRule),
				load,
			}),
		).process(parse(), options) as Promise<Result>;

	// Each file once, which is all that most sheets need.
	const find = finder(job);
	const graph: Graph = new Map([[job.file, []]]);
	let hasRepeats = false;
	const once = await run(async (request, folder, rule) => {
		const file = await find(request, folder, rule);
		const conditions = valueParser.stringify(valueParser(rule.params).nodes.slice(1)).trim();
		graph.get(rule.source?.input.file ?? job.file)?.push({ file, conditions });
		if (graph.has(file)) {
			hasRepeats = true;
			return [];
		}
		graph.set(file, []);
		return [file];
	});
	if (!hasRepeats) {
		return once;
	}
	const chosen = choices(
		graph,
		job.file,
		firstAndLastCopies(graph, job.file, varyingFiles(graph, texts, job)),
	);
	return run(() => chosen.next().value ?? []);
}
