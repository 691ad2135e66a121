const wrapper = require('wp-autopack');
const { recommended } = require('wp-autopack/presets');

module.exports = wrapper({
	...recommended,
	sharedChunks: true,
	types: true,
	src: {
		blocks: true,
		extensions: { directoryLayout: 'extensions' },
		icons: { directoryLayout: 'assets' },
		'editor/collection.tsx': { locations: { clientEditor: true } },
		// Inlined in the head, so that it has run before the first paint.
		'site/scripting.ts?inline=true&in_footer=false': { locations: { clientView: true } },
		'site/controls.pcss': { locations: { clientView: true } },
	},
});
