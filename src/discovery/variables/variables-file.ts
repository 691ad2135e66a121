import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { isJsonObject, parseJson } from '../../input/json.js';
import { messageOf, show, UserError } from '../../input/problem.js';
import type { SourceTree } from '../../input/source-tree.js';
import { decodeText } from '../../input/text.js';

const moduleParameters = ['module', 'exports', 'require', '__filename', '__dirname'];

/** Runs variables.js and the project files that it imports afresh. Node's own cache would hide edits during watch. */
export class VariablesFile {
	/** Those that were read or looked for, also when loading failed. */
	readonly files = new Set<string>();
	readonly #modules = new Map<string, { exports: unknown }>();
	/** Their lines are not those of the source. */
	readonly #converted = new Set<string>();

	constructor(private readonly tree: SourceTree) {}

	/** Blames the first of `suspects` that the error's stack names, else `file`. */
	#failure(error: unknown, file: string, suspects: string[]): UserError {
		if (error instanceof UserError) {
			return error;
		}
		const frames = (error instanceof Error ? (error.stack ?? '') : '').split('\n');
		const [blamed = file, frame = ''] =
			frames.flatMap((each) =>
				suspects.filter((name) => each.includes(`${name}:`)).map((name) => [name, each]),
			)[0] ?? [];
		const line = this.#converted.has(blamed) ? '' : /^:\d+/.exec(frame.split(blamed)[1] ?? '')?.[0];
		return new UserError({
			place: this.tree.label(blamed) + (line ?? ''),
			cause: `The file cannot be loaded: ${messageOf(error).replace(/\n(Require stack|\s*Caused by):.*/s, '')}`,
			fix: 'Correct the error in it.',
		});
	}

	#compile(source: string, file: string) {
		try {
			const { toCommonJs } =
				require('../../scripts/commonjs.js') as typeof import('../../scripts/commonjs.js');
			const code = toCommonJs(source, file);
			if (code !== source) {
				this.#converted.add(file);
			}
			return vm.compileFunction(code, moduleParameters, { filename: file }) as (
				...values: unknown[]
			) => void;
		} catch (error) {
			throw this.#failure(error, file, [file]);
		}
	}

	#requireFrom(file: string) {
		const nodeRequire = createRequire(file);
		const localRequire = (request: string): unknown => {
			if (!request.startsWith('.') && !path.isAbsolute(request)) {
				return nodeRequire(request);
			}
			const written = path.resolve(path.dirname(file), request);
			const candidates = [written, `${written}.js`, `${written}.json`, path.join(written, 'index.js')];
			for (const candidate of candidates) {
				const stats = fs.existsSync(candidate) ? fs.statSync(candidate) : undefined;
				if (!stats?.isDirectory()) {
					this.files.add(candidate);
				}
				if (stats?.isFile()) {
					return this.#load(fs.realpathSync.native(candidate));
				}
			}
			return this.#load(nodeRequire.resolve(request));
		};
		return Object.assign(localRequire, nodeRequire);
	}

	#load(file: string): unknown {
		const known = this.#modules.get(file);
		if (known) {
			return known.exports;
		}
		const module: { exports: unknown } = { exports: {} };
		this.#modules.set(file, module);
		this.files.add(file);
		const source = this.tree.read(file, () => decodeText(fs.readFileSync(file), this.tree.label(file)));
		if (file.endsWith('.json')) {
			return (module.exports = parseJson(source, this.tree.label(file)));
		}
		const run = this.#compile(source, file);
		try {
			run(module, module.exports, this.#requireFrom(file), file, path.dirname(file));
		} catch (error) {
			throw this.#failure(error, file, [...this.#modules.keys()]);
		}
		return module.exports;
	}

	read(file: string): Record<string, unknown> {
		const exported = this.#load(file);
		const values =
			isJsonObject(exported) && exported.__esModule ? (exported.default ?? exported) : exported;
		if (!isJsonObject(values)) {
			const fix = 'Export an object, such as: module.exports = { font_size: 16 };';
			throw new UserError({
				place: this.tree.label(file),
				cause: `The file exports ${show(values)}.`,
				fix,
			});
		}
		return { ...values };
	}
}
