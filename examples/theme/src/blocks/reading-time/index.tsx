import { useBlockProps } from '@wordpress/block-editor';
import { registerBlockType, type BlockConfiguration } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';
import metadata from './block.json';

registerBlockType(metadata as BlockConfiguration, {
	edit: () => (
		<div {...useBlockProps()}>
			<span>{__('Reading time', 'fieldnotes')}</span>
		</div>
	),
});
