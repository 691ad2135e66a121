// @wordpress/block-editor ships no types. These cover what this plugin uses of it.
declare module '@wordpress/block-editor' {
	import type { HTMLAttributes, ReactElement } from 'react';

	type BlockProps = (props?: HTMLAttributes<HTMLElement>) => HTMLAttributes<HTMLElement>;

	interface Text {
		tagName: string;
		value: string;
		className?: string;
	}

	interface EditableText extends Text {
		onChange(value: string): void;
		placeholder?: string;
		allowedFormats?: string[];
	}

	export const useBlockProps: BlockProps & { save: BlockProps };
	export const RichText: { (props: EditableText): ReactElement; Content(props: Text): ReactElement };
}
