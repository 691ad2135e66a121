// A comment such as /*rtl:ignore*/ speaks of the next node. Flattened nesting, fallbacks and prefixes all change which
// node that is, so before they run, each such comment is written into the declarations that it covers.
import postcss, { type ChildNode, type Container, type Node, type Result, type Root } from 'postcss';
import rtlcss from 'rtlcss';

const directivePattern = /^!?\s*rtl:(?:(begin|end):)?(\w+)/;
const removalMark = '/*not-in-rtl:*/';
/** Keeps a rule that holds only a directive from being dropped as empty. Like the mark, it is written with `rtl:`. */
const anchor = '--wp-autopack-anchor-rtl';

function mark(node: ChildNode, directive: string): void {
	if (node.type === 'decl' && directive === 'remove') {
		node.raws.between = `${node.raws.between ?? ':'}${removalMark}`;
	} else if (node.type === 'decl' && !node.variable) {
		node.raws.between = `${node.raws.between ?? ':'}/*rtl:ignore*/`;
	} else if (node.type === 'atrule' && !node.nodes && directive === 'remove') {
		node.raws.afterName = ` ${removalMark} `;
	}
}

function isWithin(node: Node | undefined, ancestor: Node): boolean {
	return node !== undefined && (node === ancestor || isWithin(node.parent, ancestor));
}

export function pinDirectives(root: Root): void {
	/** The `ignore` or `remove` in force: up to its end comment, or for one node. */
	let active: { name: string; isBlock: boolean; target?: Node } | undefined;
	root.walk((node) => {
		const [, edge, name] = (node.type === 'comment' && directivePattern.exec(node.text)) || [];
		if (active?.target && !isWithin(node, active.target)) {
			active = undefined;
		}
		// As in rtlcss, a comment uses up an `ignore`, and not a `remove`.
		if (active && !active.isBlock && (node.type !== 'comment' || active.name === 'ignore')) {
			active.target ??= node;
		}
		if (active) {
			mark(node, active.name);
			if (name) {
				active = edge === 'end' && name === active.name ? undefined : active;
				node.remove();
			}
		} else if (name === 'ignore' || name === 'remove') {
			active = edge === 'end' ? undefined : { name, isBlock: edge === 'begin' };
			node.remove();
		} else if (name === 'raw' && node.parent !== root) {
			node.after({ prop: anchor, value: '0' });
		} else if (
			name === 'rename' &&
			!edge &&
			node.parent?.type !== 'rule' &&
			node.next()?.type === 'rule'
		) {
			node.next()?.after({ text: 'rtl:end:rename' });
			Object.assign(node, { text: 'rtl:begin:rename' });
		}
	});
}

/** PostCSS drops the comments in a value that a plugin changes, unless they are part of the value. */
export function pinValueDirectives(root: Root): void {
	root.walkDecls((node) => {
		if (node.raws.value?.value === node.value && node.raws.value.raw.includes('rtl:')) {
			node.value = node.raws.value.raw;
			delete node.raws.value;
			// Without a semicolon after it, the comment would be read as one that speaks of the next rule.
			for (let parent: Node | undefined = node.parent; parent; parent = parent.parent) {
				Object.assign(parent.raws as object, { semicolon: true });
			}
		}
	});
}

export function removeAnchors(root: Root): void {
	root.walkDecls(anchor, (node) => void node.remove());
}

function removeWithEmptyParents(node: ChildNode | Container): void {
	const parent = node.parent as Container | undefined;
	node.remove();
	if (parent?.parent && parent.every(({ type }) => type === 'comment')) {
		removeWithEmptyParents(parent);
	}
}

function run(css: Root | string): Result {
	return postcss([rtlcss()]).process(css, { from: undefined, map: false }).sync();
}

/** Flips a tree and obeys its directives. */
export function flip(root: Root): void {
	root.walk((node) => {
		const text =
			node.type === 'decl' ? node.raws.between : node.type === 'atrule' ? node.raws.afterName : '';
		if (text?.includes(removalMark)) {
			removeWithEmptyParents(node);
		}
	});
	// rtlcss keeps an unclosed directive for the next sheet that it is given, whichever that is.
	for (let result = run(root); ;) {
		const unclosed = result
			.warnings()
			.map(({ text }) => /^unclosed directive "(\w+)"/.exec(text)?.[1])
			.find(Boolean);
		if (!unclosed) {
			return;
		}
		result = run(`/*rtl:end:${unclosed}*/`);
	}
}
