import { RichText, useBlockProps } from '@wordpress/block-editor';

// Posts store this HTML. Once they do, a change to it needs a deprecation:
// https://developer.wordpress.org/block-editor/reference-guides/block-api/block-deprecation/
export default function save( { attributes } ) {
	return (
		<div { ...useBlockProps.save() }>
			<RichText.Content tagName="h3" value={ attributes.heading } />
			<RichText.Content tagName="p" value={ attributes.text } />
		</div>
	);
}
