const wrapper = require( 'wp-autopack' );
const { recommended } = require( 'wp-autopack/presets' );

module.exports = wrapper( {
	// The sources are in src/, and the output goes to dist/.
	...recommended,
	// Code that several blocks import is loaded once.
	sharedChunks: true,
	// Keeps the types of blocks and variables in src/wp-autopack.d.ts.
	types: true,
	src: {
		// Every folder under src/blocks that has a block.json.
		blocks: true,
		// Styles and scripts for blocks that you do not own.
		extensions: { directoryLayout: 'extensions' },
		// This would load a script on every page of the site:
		// 'site/menu.{{script}}': { locations: { clientView: true } },
	},
} );
