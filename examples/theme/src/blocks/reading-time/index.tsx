import { useBlockProps } from '@wordpress/block-editor';
import { registerBlockType } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';
import type { BlockAttributes } from 'wp-autopack/blocks';
import metadata from './block.json';

registerBlockType<BlockAttributes<'fieldnotes/reading-time'>>(metadata, {
	edit: () => (
		<div {...useBlockProps()}>
			<span>{__('Reading time', 'fieldnotes')}</span>
		</div>
	),
});
