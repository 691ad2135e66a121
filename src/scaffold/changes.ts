import fs from 'node:fs';
import path from 'node:path';
import { styleText } from 'node:util';
import { log } from '@clack/prompts';
import { statIfPresent } from '../output/disk.js';
import { UserError } from '../input/problem.js';
import { decodeText } from '../input/text.js';
import { replaceFile } from '../output/replace-file.js';
import type { CommonFlags, Dialog } from './dialog.js';

interface Change {
	/** `replace` loses what the user had, so it needs their word. `change` adds to it. */
	action: 'create' | 'change' | 'replace';
	content: string | Buffer;
	summary?: string;
}

const colors = { create: 'green', change: 'yellow', replace: 'red' } as const;

/** What a command will do to a project's files. All of it is known before the first file is written. */
export class Changes {
	readonly #files = new Map<string, Change>();

	constructor(readonly folder: string) {}

	/** A link that leads nowhere counts, since writing to it would create a file elsewhere. */
	exists(file: string): boolean {
		return Boolean(statIfPresent(path.join(this.folder, file)));
	}

	/** A file's text, with the changes that are planned for it. */
	read(file: string): string | undefined {
		const planned = this.#files.get(file);
		if (planned?.action === 'change') {
			return planned.content.toString().replaceAll('\r\n', '\n');
		}
		const target = path.join(this.folder, file);
		return this.exists(file) && fs.statSync(target, { throwIfNoEntry: false })?.isFile()
			? decodeText(fs.readFileSync(target), file)
			: undefined;
	}

	create(file: string, content: string | Buffer, summary?: string): void {
		if (!this.exists(file)) {
			this.#files.set(file, { action: 'create', content, summary });
		} else if (!fs.existsSync(path.join(this.folder, file)) || !this.#holds(file, content)) {
			this.#files.set(file, { action: 'replace', content, summary });
		}
	}

	#holds(file: string, content: string | Buffer): boolean {
		const target = path.join(this.folder, file);
		return fs.statSync(target).isFile() && fs.readFileSync(target).equals(Buffer.from(content));
	}

	/** Gives a file its next version, with the line ends that it has. */
	change(file: string, content: string, summary: string): void {
		const before = this.read(file);
		if (before === undefined) {
			this.create(file, content);
		} else if (before !== content) {
			const hasCrlf = fs.readFileSync(path.join(this.folder, file)).includes('\r\n');
			const text = hasCrlf ? content.replaceAll('\n', '\r\n') : content;
			const summaries = [this.#files.get(file)?.summary, summary].filter(Boolean);
			this.#files.set(file, { action: 'change', content: text, summary: summaries.join('; ') });
		}
	}

	/** Adds the lines that a file lacks. */
	addLines(file: string, lines: string[]): void {
		const planned = this.#files.get(file);
		const before = planned?.action === 'create' ? planned.content.toString() : (this.read(file) ?? '');
		const bare = (line: string) => line.trim().replace(/^\/|\/$/g, '');
		const present = new Set(before.split('\n').map(bare));
		const missing = lines.filter((line) => !present.has(bare(line)));
		if (missing.length > 0) {
			const content = `${before.replace(/[^\n]$/, '$&\n')}${missing.join('\n')}\n`;
			this.change(file, content, `adds ${missing.join(', ')}`);
		}
	}

	/** The files whose text is all ours. Bytes are a copy of a user's file. */
	get newFiles(): string[] {
		const isOurs = ({ action, content }: Change) => action !== 'change' && typeof content === 'string';
		return [...this.#files].filter(([, change]) => isOurs(change)).map(([file]) => file);
	}

	list(): void {
		const width = Math.max(...[...this.#files.keys()].map((file) => file.length));
		const lines = [...this.#files].map(([file, { action, summary }]) => {
			const name = summary ? `${file.padEnd(width)}  ${styleText('dim', summary)}` : file;
			return `${styleText(colors[action], action.padEnd(7))}  ${name}`;
		});
		log.message(lines.length > 0 ? lines : 'Every file is there already.');
	}

	/** Stops the command unless the user lets go of the files that are in the way. */
	async clearTheWay(dialog: Dialog, { force }: CommonFlags): Promise<void> {
		const files = [...this.#files].filter(([, { action }]) => action === 'replace').map(([file]) => file);
		if (files.length > 0 && !force && !(await dialog.agrees(`Replace ${files.join(', ')}?`, false))) {
			throw new UserError({
				place: files.join(', '),
				cause: 'A file of yours is in the way. Nothing was written.',
				fix: 'Move it away, choose another name, or pass --force to replace it.',
			});
		}
	}

	write(): void {
		for (const [file, { content }] of this.#files) {
			replaceFile(path.join(this.folder, file), content, file);
		}
	}
}
