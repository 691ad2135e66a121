const swcNames: Record<string, string> = {
	and_chr: 'chrome',
	and_ff: 'firefox',
	ios_saf: 'ios',
	op_mob: 'opera_mobile',
	...Object.fromEntries(
		['android', 'chrome', 'edge', 'firefox', 'ie', 'node', 'opera', 'safari', 'samsung'].map((name) => [
			name,
			name,
		]),
	),
};

/** The oldest version of each browser. SWC's own browserslist has other usage data, so it is not given the query. */
export function swcTargets(browsers: string[]): Record<string, string> {
	const oldest: Record<string, string> = {};
	for (const browser of browsers) {
		const [, name = '', version] = /^(\S+) (\d[\d.]*)/.exec(browser) ?? [];
		const target = swcNames[name];
		if (target && version && !(parseFloat(oldest[target] ?? '') <= parseFloat(version))) {
			oldest[target] = version;
		}
	}
	return oldest;
}
