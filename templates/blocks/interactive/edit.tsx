import {
	InspectorControls,
	RichText,
	useBlockProps,
} from '@wordpress/block-editor';
import { getBlockType } from '@wordpress/blocks';
import { PanelBody, ToggleControl } from '@wordpress/components';
import { __ } from '@wordpress/i18n';
import type { BlockEditProps } from 'wp-autopack/blocks';
import metadata from './block.json';

// The types of the attributes come from block.json.
type Props = BlockEditProps< '{{name}}' >;

export default function Edit( { attributes, setAttributes }: Props ) {
	return (
		<>
			<InspectorControls>
				<PanelBody title={ __( 'Settings', '{{textDomain}}' ) }>
					<ToggleControl
						__nextHasNoMarginBottom
						label={ __( 'Open at first', '{{textDomain}}' ) }
						checked={ attributes.startsOpen }
						onChange={ ( startsOpen ) =>
							setAttributes( { startsOpen } )
						}
					/>
				</PanelBody>
			</InspectorControls>
			<div { ...useBlockProps() }>
				<RichText
					tagName="h3"
					allowedFormats={ [] }
					placeholder={ getBlockType( metadata.name )?.title }
					value={ attributes.heading }
					onChange={ ( heading ) => setAttributes( { heading } ) }
				/>
				<RichText
					tagName="p"
					placeholder={ __( 'Write a text…', '{{textDomain}}' ) }
					value={ attributes.text }
					onChange={ ( text ) => setAttributes( { text } ) }
				/>
			</div>
		</>
	);
}
