// Preloaded into a build: kills it at its nth change to a folder. A timer would hardly ever land among the writes.
const fs = require('node:fs');

const { KILL_AT_STEP, KILL_IN } = process.env;
let steps = 0;

for (const name of ['mkdirSync', 'writeFileSync', 'renameSync', 'unlinkSync', 'rmdirSync', 'rmSync']) {
	const real = fs[name];
	fs[name] = (file, ...rest) => {
		if (String(file).startsWith(KILL_IN) && ++steps === Number(KILL_AT_STEP)) {
			if (name === 'writeFileSync') {
				real(file, rest[0].slice(0, rest[0].length / 2));
			}
			process.kill(process.pid, 'SIGKILL');
		}
		return real(file, ...rest);
	};
}

process.on('exit', () => steps > 0 && console.log(`${steps} steps`));
