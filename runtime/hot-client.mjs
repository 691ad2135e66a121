/* global __resourceQuery -- webpack puts the dev server's address there */
import { swapStyles } from './swap-styles.mjs';

// The editor's frame has no address to reload. The page around it looks after both.
if (/^https?:$/.test(location.protocol)) {
	new WebSocket(__resourceQuery.slice(1)).addEventListener('message', (event) => {
		const { type, data } = JSON.parse(event.data);
		if (type === 'wp-autopack' && data.reload) {
			location.reload();
		} else if (type === 'wp-autopack') {
			swapStyles(data.styles);
		}
	});
}
