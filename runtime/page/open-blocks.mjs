// What the blocks in an open editor need once their type has been replaced.

/** Gives a function that mounts the `edit` of a type's blocks anew, which also fetches their server-side previews. */
export function remounter({ element, hooks }) {
	const versions = new Map();
	const listeners = new Set();
	const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
	const wrap = (BlockEdit) =>
		function Remounting(props) {
			const key = element.useSyncExternalStore(subscribe, () => versions.get(props.name));
			return element.createElement(BlockEdit, { ...props, key });
		};
	hooks.addFilter('editor.BlockEdit', 'wp-autopack/remount', wrap, 1);
	return (name) => {
		versions.set(name, (versions.get(name) ?? 0) + 1);
		listeners.forEach((listener) => listener());
	};
}

/** Gives them the defaults of new attributes, and reads those again that were invalid. Neither is an edit to undo. */
export function catchUp({ blocks, data }, name) {
	const [select, dispatch] = [data.select('core/block-editor'), data.dispatch('core/block-editor')];
	const defaults = Object.entries(blocks.getBlockType(name).attributes).flatMap(([key, definition]) =>
		definition.default === undefined ? [] : [[key, definition.default]],
	);
	for (const block of (select?.getBlocksByName(name) ?? []).map((id) => select.getBlock(id))) {
		const missing = defaults.filter(([key]) => !(key in block.attributes));
		const [again] = block.isValid ? [] : blocks.parse(blocks.serialize(block));
		if (again?.isValid) {
			dispatch.__unstableMarkNextChangeAsNotPersistent();
			dispatch.replaceBlock(block.clientId, again);
		} else if (block.isValid) {
			// Also if none is missing: WordPress 7 keeps the markup of the old `save` until some block has changed.
			dispatch.__unstableMarkNextChangeAsNotPersistent();
			dispatch.updateBlock(block.clientId, { isValid: true, attributes: Object.fromEntries(missing) });
		}
	}
}

/** Of the fields that the REST API gives, those that the editor's page was given when it loaded. */
const serverFields =
	`api_version title description icon attributes provides_context uses_context selectors supports
	category styles textdomain parent ancestor keywords example variations allowed_blocks block_hooks`.split(
		/\s+/,
	);

/** What PHP knows of a namespace's blocks, by name, with all that its filters have changed. */
export async function fetchDefinitions({ apiFetch }, namespace) {
	const types = await apiFetch({ path: `/wp/v2/block-types/${namespace}?context=edit` });
	return new Map(
		types.map((type) => [type.name, Object.fromEntries(serverFields.map((key) => [key, type[key]]))]),
	);
}
