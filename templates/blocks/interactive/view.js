import { getContext, store } from '@wordpress/interactivity';

// render.php gives each block its context, and binds the HTML to it.
store( '{{name}}', {
	actions: {
		toggle() {
			const context = getContext();
			context.isOpen = ! context.isOpen;
		},
	},
} );
