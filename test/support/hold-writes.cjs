// Preloaded into a build: holds it as it puts its first built file in place, and tells by files how far it has come.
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

const { rmSync } = fs;
fs.rmSync = (file, options) => {
	// Before it has written, a build takes back its lock only to wait.
	if (String(file).endsWith('.wp-autopack-lock')) {
		fs.writeFileSync(`${SIGNAL}-is-waiting`, '');
	}
	return rmSync(file, options);
};
