const defaults = require( '@wordpress/scripts/config/eslint.config.cjs' );
const providedByWordPress = require( 'wp-autopack/presets/eslint' );

module.exports = [
	{ ignores: [ 'dist', 'src/wp-autopack.d.ts' ] },
	...defaults,
	providedByWordPress,
];
