import path from 'node:path';
import type { Block } from '../discovery/plan.js';
import { asObject } from '../input/json.js';
import { messageOf, type Problem, show } from '../input/problem.js';
import { difference } from './difference.js';
import type { Editor, Reading } from './editor.js';
import { isMadeFrom, keep, type Kept, keptFolder, newKept, type RecordedBlock } from './kept-markup.js';
import { findLosses } from './losses.js';

export interface Conditions {
	editor: Editor;
	/** The blocks that PHP has registered. */
	onServer: string[];
	/** Of all the project's blocks. Other blocks in kept markup are not judged. */
	namespaces: string[];
	/** Such as `acme/card.title`. */
	acceptLoss: string[];
	mayWrite: boolean;
}

export interface Outcome {
	problems: Problem[];
	/** The files that were added or added to. */
	written: string[];
	/** What would have been, outside CI. */
	unkept: number;
}

interface Opened {
	kept: Kept;
	readings: Reading[];
	accepted: string[];
}

const label = (file: string) => path.relative(process.cwd(), file);

const recordsOf = (readings: Reading[]): RecordedBlock[] =>
	readings.map(({ index, name, saved }) => ({
		index,
		name,
		attributes: saved?.attributes ?? {},
		defaults: saved?.defaults ?? {},
	}));

/** The names of the blocks and of all their attributes' members, without the values. */
const shapeOf = (blocks: RecordedBlock[]) =>
	JSON.stringify(
		blocks.map(({ name, attributes }) => ({ [name]: attributes })),
		(_, value: unknown) => (typeof value === 'object' ? value : 0),
	);

/** All that is asked of one block. */
export class BlockCheck {
	readonly #problems: Problem[] = [];

	constructor(
		private readonly block: Block,
		private readonly kept: Kept[],
		private readonly conditions: Conditions,
	) {}

	#fail(cause: string, fix: string, place = label(this.block.source)): void {
		this.#problems.push({ place, cause, fix });
	}

	async run(): Promise<Outcome> {
		const outcome: Outcome = { problems: this.#problems, written: [], unkept: 0 };
		const { mayWrite } = this.conditions;
		if (!(await this.#isRegistered())) {
			return outcome;
		}
		if (this.kept.length === 0 && !mayWrite) {
			this.#fail(
				'The block has no kept markup, and none is written in CI.',
				'Run "wp-autopack verify" on your machine, and commit the files that it adds.',
			);
		}
		try {
			const opened = await this.#openAll(this.kept, false);
			const fresh = await this.#openAll(await this.#newSamples(opened), true);
			await this.#insertAndRender(opened);
			// What a failing block saves is nothing to hold later versions to.
			if (this.#problems.length === 0 && mayWrite) {
				outcome.written = [...opened, ...fresh]
					.filter(({ kept, readings, accepted }) => keep(kept, recordsOf(readings), accepted))
					.map(({ kept }) => label(kept.file));
			}
			outcome.unkept = mayWrite ? 0 : fresh.length;
		} catch (error) {
			const [reason] = messageOf(error)
				.replace(/^page\.evaluate: (Error: )?/, '')
				.split('\n');
			this.#fail(
				`The block cannot be tried: ${reason}`,
				'Mend that. If it needs another plugin, pass --plugin.',
			);
		}
		return outcome;
	}

	async #isRegistered(): Promise<boolean> {
		const { name } = this.block;
		if (!this.conditions.onServer.includes(name)) {
			this.#fail(
				'PHP has not registered the block.',
				"Check that the project's PHP includes the loader, and that no condition keeps it from running.",
			);
		}
		if (!(await this.conditions.editor.call('isRegistered', name))) {
			this.#fail(
				'The editor has not registered the block.',
				`Check that its editorScript calls registerBlockType() with the name "${name}".`,
			);
		}
		return this.#problems.length === 0;
	}

	/** A sample with a date or a random id differs on every run, so one of its origin and shape is enough. */
	async #newSamples(opened: Opened[]): Promise<Kept[]> {
		const { editor, namespaces } = this.conditions;
		const { name, metadata, source } = this.block;
		const fresh: Kept[] = [];
		for (const [origin, markup] of await editor.call(
			'samples',
			name,
			Object.keys(asObject(metadata.attributes)),
		)) {
			const sample = newKept(keptFolder(source), origin, markup);
			const shape = shapeOf(recordsOf(await editor.call('read', sample.markup, namespaces)));
			const standsForIt = ({ kept, readings }: Opened) =>
				isMadeFrom(kept, origin) &&
				readings.every(({ isCurrent }) => isCurrent) &&
				shapeOf(kept.values?.blocks ?? recordsOf(readings)) === shape;
			if (
				![...this.kept, ...fresh].some((each) => each.markup === sample.markup) &&
				!opened.some(standsForIt)
			) {
				fresh.push(sample);
			}
		}
		return fresh;
	}

	async #openAll(files: Kept[], isNew: boolean): Promise<Opened[]> {
		const { editor, namespaces } = this.conditions;
		const opened: Opened[] = [];
		for (const kept of files) {
			const readings = await editor.call('read', kept.markup, namespaces);
			if (!readings.some(({ name }) => name === this.block.name)) {
				const fix =
					'If you have renamed the block, give it back its name: posts store that. Otherwise move the file to its block.';
				this.#fail(`This markup holds no ${this.block.name} block.`, fix, label(kept.file));
			}
			const origin = isNew
				? `A new block, from its ${path.basename(kept.file).split('.')[0]}`
				: undefined;
			const accepted = readings.flatMap((reading) => this.#judge(reading, kept, origin));
			opened.push({ kept, readings, accepted });
		}
		// The editor has logged what was found here.
		await editor.settle();
		editor.takeComplaints();
		return opened;
	}

	/** Gives the losses that the command line accepts. `origin` is set for markup that is not kept yet. */
	#judge(
		{ index, name, failure, invalid, saved, now }: Reading,
		kept: Kept | undefined,
		origin?: string,
	): string[] {
		const place = origin ?? label(kept?.file ?? '');
		const deprecate = `run "wp-autopack add deprecation ${name}"`;
		if (failure) {
			this.#fail(
				`${name}: ${failure}`,
				'Saved posts hold this block, so it must go on opening.',
				place,
			);
		}
		if (invalid) {
			const isOwnFault = origin !== undefined || invalid.isResaved;
			const cause = isOwnFault
				? `${name} is invalid as soon as it is saved and opened again. - is what it saves, + is what it then expects:`
				: `${name} would show "This block contains unexpected or invalid content". - is saved, + is what save() gives now:`;
			const fix = isOwnFault
				? 'Make save() give the same markup each time, and check the "source" and "selector" of its attributes.'
				: `Undo the change, or ${deprecate}.\nIf the change is committed, add --from and a commit before it.`;
			this.#fail([cause, ...difference(invalid.saved, invalid.expected)].join('\n'), fix, place);
		}
		if (!saved || !now || origin) {
			return [];
		}
		const recorded = kept?.values?.blocks.find((block) => block.index === index && block.name === name);
		const losses = findLosses({ ...saved, ...recorded }, now)
			.map((loss) => ({ ...loss, id: `${name}.${loss.attribute}` }))
			.filter(({ id }) => !kept?.values?.acceptedLosses?.includes(id));
		const refused = losses.filter(({ id }) => !this.conditions.acceptLoss.includes(id));
		if (refused.length > 0) {
			const lines = refused.flatMap(({ attribute, was, now: value }) => [
				`- ${attribute}: ${show(was)}`,
				...(value === undefined ? [] : [`+ ${attribute}: ${show(value)}`]),
			]);
			this.#fail(
				[`${name} loses values when a post is opened and saved:`, ...lines].join('\n'),
				`Carry them over in a deprecation's isEligible() and migrate(); to start one, ${deprecate}.\n` +
					`If the loss is meant, run: wp-autopack verify ${refused.map(({ id }) => `--accept-loss ${id}`).join(' ')}`,
				place,
			);
		}
		return losses.map(({ id }) => id);
	}

	#failForComplaints(place: string): void {
		for (const complaint of this.conditions.editor.takeComplaints()) {
			this.#fail(complaint, 'Mend it. "wp-autopack dev" shows it with source maps.', place);
		}
	}

	async #insertAndRender(opened: Opened[]): Promise<void> {
		const { editor, namespaces } = this.conditions;
		const { name } = this.block;
		const failure = await editor.call('insert', name);
		await editor.settle();
		const { content, hasCrashed } = await editor.call('takeContent', name);
		if (failure || hasCrashed) {
			this.#fail(
				failure ?? 'The block crashes when it is inserted.',
				'Insert it in "wp-autopack dev" to see why.',
				'In the editor',
			);
		}
		this.#failForComplaints('In the editor');

		// PHP renders old posts as they were saved. Made-up values are nothing that it must expect.
		const old = opened.filter(
			({ kept, readings }) =>
				!isMadeFrom(kept, 'filled') && readings.length > 0 && readings.every(({ saved }) => saved),
		);
		const parts = [content];
		for (const { kept } of old) {
			parts.push(await editor.call('inParents', kept.markup));
		}
		// An edit may have set attributes of its own accord.
		for (const reading of this.#problems.length > 0
			? []
			: await editor.call('read', content, namespaces)) {
			this.#judge(reading, undefined, 'A newly inserted block');
		}
		await editor.settle();
		editor.takeComplaints();
		const status = await editor.visit(parts.join('\n\n'));
		this.#failForComplaints('On the site');
		if (status !== 200 && this.#problems.length === 0) {
			this.#fail(
				`A post with the block answers with status ${status}.`,
				'Open one in "wp-autopack dev" to see why.',
				'On the site',
			);
		}
	}
}
