// `$name` in PostCSS and Sass. The colours come from theme.json, where the site editor can change them.
module.exports = {
	font_size: 16,
	wide_screen: '48rem',
};
