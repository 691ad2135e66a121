const wrapper = require('wp-autopack');
const { recommended } = require('wp-autopack/presets');

module.exports = wrapper({
	...recommended,
	types: true,
	src: {
		blocks: true,
		extensions: { directoryLayout: 'extensions' },
		images: { directoryLayout: 'assets' },
		// One sheet for each template. They load nowhere by themselves: functions.php prints the current one.
		critical: { directoryLayout: 'plain', locations: { register: false } },
		'site/main.pcss': { locations: { blockAssets: true } },
		'site/back-to-top.ts': { locations: { clientView: true, registerScriptArgs: 'lazy' } },
	},
});
