import { registerBlockStyle } from '@wordpress/blocks';
import { __ } from '@wordpress/i18n';

// The block's Styles panel offers this. Choosing it adds the class
// is-style-{{namespace}}-framed, for a style extension to use.
registerBlockStyle( '{{block}}', {
	name: '{{namespace}}-framed',
	label: __( 'Framed', '{{textDomain}}' ),
} );
