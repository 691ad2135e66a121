const wrapper = require( 'wp-autopack' );
const { recommended } = require( 'wp-autopack/presets' );

module.exports = wrapper( {
	// The sources are in src/, and the output goes to dist/.
	...recommended,
	// Code that several entries import is loaded once.
	sharedChunks: true,
	// Keeps the types of blocks and variables in src/wp-autopack.d.ts.
	types: true,
	src: {
		// Styles and scripts that load only with their block.
		extensions: { directoryLayout: 'extensions' },
		// For the site, and for the content in the editor.
		'site/main.scss': { locations: { blockAssets: true } },
		// For the site only. It runs once the page has been read.
		'site/main.{{script}}': {
			locations: { clientView: true, registerScriptArgs: 'lazy' },
		},
	},
} );
