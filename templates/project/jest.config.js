const preset = require( 'wp-autopack/presets/jest' );

// wp-scripts' settings for Jest, and what it takes to load blocks.
module.exports = preset;
