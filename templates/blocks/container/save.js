import { InnerBlocks } from '@wordpress/block-editor';

// Posts store only the inner blocks, so you can change render.php at any time.
export default function save() {
	return <InnerBlocks.Content />;
}
