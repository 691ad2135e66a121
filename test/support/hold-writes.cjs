// Preloaded into a build: holds it as it puts its first built file in place, and tells of that by a file.
const fs = require('node:fs');

const { SIGNAL } = process.env;
const { renameSync } = fs;
const { wait } = Atomics;

fs.renameSync = (from, to) => {
	if (String(to).endsWith('.js')) {
		fs.writeFileSync(`${SIGNAL}-is-writing`, '');
		while (!fs.existsSync(`${SIGNAL}-may-write`)) {
			wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
		}
	}
	return renameSync(from, to);
};
