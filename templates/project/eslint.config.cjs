const defaults = require( '@wordpress/scripts/config/eslint.config.cjs' );

module.exports = [
	{ ignores: [ 'dist', 'src/wp-autopack.d.ts' ] },
	...defaults,
];
