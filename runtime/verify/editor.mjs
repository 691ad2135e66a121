// Runs in the editor: what src/verify/editor.ts calls.
import { samplesOf, withParents } from './samples.mjs';

export { read } from './markup.mjs';

const canvas = () => document.querySelector('iframe[name="editor-canvas"]')?.contentDocument ?? document;

async function until(check, seconds) {
	// Counted in turns, so that a busy machine gets more time.
	for (let turn = 0; turn < seconds * 20 && !check(); turn++) {
		await new Promise((resolve) => setTimeout(resolve, 50));
	}
	return Boolean(check());
}

export function isReady() {
	return until(() => self.wp?.blocks && canvas().querySelector('.is-root-container'), 60);
}

export function isRegistered(name) {
	return Boolean(self.wp.blocks.getBlockType(name));
}

/** Markup by origin. */
export function samples(name, declared) {
	const { serialize, getSaveContent } = self.wp.blocks;
	const markupOf = (block) => {
		// serialize() keeps an error in save() to itself.
		getSaveContent(name, block.attributes, block.innerBlocks);
		return serialize(block);
	};
	return Object.entries(samplesOf(name, declared)).map(([origin, block]) => [origin, markupOf(block)]);
}

/** Makes the samples the post's content, apart from the one with made-up values. Gives what is wrong, if anything. */
export async function insert(name) {
	const { data } = self.wp;
	const blocks = Object.entries(samplesOf(name)).flatMap(([origin, block]) =>
		origin === 'filled' ? [] : [block],
	);
	await data.dispatch('core/block-editor').resetBlocks(blocks.map((block) => withParents(block)));
	const isShown = await until(() => canvas().querySelector(`[data-type="${name}"]`), 10);
	return isShown
		? null
		: 'It was inserted, and the editor does not show it. Does its edit use useBlockProps()?';
}

/** Once the inserted blocks have settled. Gives the post's content, and empties it. */
export async function takeContent(name) {
	const { blocks, data } = self.wp;
	const hasCrashed = Boolean(
		canvas().querySelector(`[data-type="${name}"] .block-editor-block-list__block-crash-warning`),
	);
	const content = blocks.serialize(data.select('core/block-editor').getBlocks());
	await data.dispatch('core/block-editor').resetBlocks([]);
	return { content, hasCrashed };
}

/** Saved markup as it would stand in a post. */
export function inParents(markup) {
	const { parse, serialize, createBlock } = self.wp.blocks;
	const [first] = parse(markup, { __unstableSkipMigrationLogs: true });
	const stand = createBlock(first.name, first.attributes);
	const outer = withParents(stand);
	const comment = new RegExp(`<!-- wp:${first.name} (.*?/-->|.*<!-- /wp:${first.name} -->)`, 's');
	return outer === stand ? markup : serialize(outer).replace(comment, () => markup);
}
