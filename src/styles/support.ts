export interface Support {
	browser: string;
	/** As Can I Use writes them: `y` for yes, `a` partly, `n` no, `u` unknown, `x` with a prefix, `#1` a note. */
	flags: string;
}

type Stats = Record<string, Record<string, string> | undefined>;

/** How each browser supports a feature of Can I Use. */
export function supportOf(feature: string, browsers: string[]): Support[] {
	const unpack = require('caniuse-lite/dist/unpacker/feature') as (packed: unknown) => { stats: Stats };
	const { stats } = unpack(require(`caniuse-lite/data/features/${feature}`));
	return browsers.map((browser) => {
		const [name = '', version = ''] = browser.split(' ');
		return { browser, flags: stats[name]?.[version] ?? 'u' };
	});
}
