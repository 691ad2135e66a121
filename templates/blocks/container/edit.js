import { useBlockProps, useInnerBlocksProps } from '@wordpress/block-editor';

// To limit what may go inside, list "allowedBlocks" in block.json.
export default function Edit() {
	const props = useInnerBlocksProps( useBlockProps(), {
		// What a new block starts with.
		template: [
			[ 'core/heading', { level: 3 } ],
			[ 'core/paragraph', {} ],
		],
	} );
	return <div { ...props } />;
}
