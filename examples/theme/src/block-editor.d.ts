// @wordpress/block-editor ships no types. These cover what this theme uses of it.
declare module '@wordpress/block-editor' {
	import type { HTMLAttributes } from 'react';

	export function useBlockProps(): HTMLAttributes<HTMLElement>;
}
