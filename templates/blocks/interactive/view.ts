import { getContext, store } from '@wordpress/interactivity';

type Context = { isOpen: boolean };

// render.php gives each block its context, and binds the HTML to it.
store( '{{name}}', {
	actions: {
		toggle() {
			const context = getContext< Context >();
			context.isOpen = ! context.isOpen;
		},
	},
} );
