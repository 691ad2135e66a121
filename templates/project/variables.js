// Styles get each of these as $name. Scripts import 'wp-autopack/variables'.
module.exports = {
	// With this, pxAsRem(24) gives 1.5rem in a style.
	font_size: 16,
};
