// Usage: npm run bench [-- part …]
import os from 'node:os';
import { removeTemporaryFolders } from '../support/project.js';
import { coldBuilds, ownProject } from './builds.js';
import { printRow, tools } from './measure.js';
import { requests } from './php.js';
import { sharedCode } from './shared-code.js';
import { watchGrowth, watchMemory, watchRebuilds } from './watch.js';

const parts = {
	'cold-5': () => coldBuilds(5, 5),
	'cold-50': () => coldBuilds(50, 5),
	'cold-500': () => coldBuilds(500, 3),
	project: () => ownProject(3),
	watch: () => watchRebuilds(50, 11),
	growth: () => watchGrowth([50, 500], 11),
	shared: () => sharedCode(30),
	php: () => requests(101),
	memory: () => watchMemory(50, 200),
};

const asked = process.argv.slice(2).filter((word) => word !== '--');
if (!asked.every((name) => Object.hasOwn(parts, name))) {
	console.error(`The parts are: ${Object.keys(parts).join(', ')}. Without any, all are run.`);
	process.exit(1);
}

console.log(
	`${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${Math.round(os.totalmem() / 2 ** 30)} GB, Node ${process.version}\n`,
);
printRow('Medians', ...tools, 'vite');
try {
	for (const name of asked.length > 0 ? asked : Object.keys(parts)) {
		await parts[name]();
	}
} finally {
	removeTemporaryFolders();
}
// PHP's runtime, which has unpacked the SQLite plugin, would keep Node running.
process.exit();
