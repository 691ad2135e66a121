const defaults = require( '@wordpress/scripts/config/eslint.config.cjs' );

module.exports = [
	{ ignores: [ 'dist', 'src/wp-autopack.d.ts' ] },
	...defaults,
	// WordPress provides React, so there is no package to tell its version.
	{ settings: { react: { version: '18' } } },
];
