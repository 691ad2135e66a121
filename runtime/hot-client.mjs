/* global __resourceQuery -- the bundler puts the dev server's address there */
import { swapStyles } from './swap-styles.mjs';

// PHP leaves this unset for the visitors of a site that a hot build was deployed to.
if (self.wpAutopackHot) {
	import(/* webpackChunkName: "hot-client" */ 'wp-autopack/dev-server-client');
}

// The editor's frame has no address to reload. The page around it looks after both.
if (self.wpAutopackHot && /^https?:$/.test(location.protocol)) {
	new WebSocket(__resourceQuery.slice(1)).addEventListener('message', (event) => {
		const { type, data } = JSON.parse(event.data);
		// Browsersync does the same for the pages that it serves.
		if (type !== 'wp-autopack' || self.___browserSync___) {
			return;
		}
		if (data.reload) {
			location.reload();
		} else {
			swapStyles(data.styles);
		}
	});
}
