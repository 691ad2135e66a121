import { RichText, useBlockProps } from '@wordpress/block-editor';
import { registerBlockType } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';
import type { BlockAttributes } from 'wp-autopack/blocks';
import metadata from './block.json';

registerBlockType<BlockAttributes<'recipe-kit/tip'>>(metadata, {
	edit: ({ attributes, setAttributes }) => (
		<aside {...useBlockProps()}>
			<RichText
				tagName="p"
				placeholder={__('Write a tip…', 'recipe-kit')}
				value={attributes.text}
				onChange={(text) => setAttributes({ text })}
			/>
		</aside>
	),
	save: ({ attributes }) => (
		<aside {...useBlockProps.save()}>
			<RichText.Content tagName="p" value={attributes.text} />
		</aside>
	),
});
