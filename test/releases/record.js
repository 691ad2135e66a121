// Writes what a release makes of its projects to <commit>.json, beside this file.
// Usage: node test/releases/record.js <commit> [a built checkout of it]
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot, removeTemporaryFolders, temporaryFolder } from '../support/project.js';
import { bootWordPress } from '../support/wordpress.js';
import { observePackage, observeProject } from './observe.js';
import { releases } from './projects.js';

const [commit, given] = process.argv.slice(2);
if (!Object.hasOwn(releases, commit)) {
	throw new Error(`Name one of these commits: ${Object.keys(releases).join(', ')}`);
}

function checkOut() {
	const folder = temporaryFolder();
	execSync(`git archive ${commit} | tar -x -C "${folder}"`, { cwd: packageRoot });
	execSync('npm ci --ignore-scripts && npm run build', { cwd: folder, stdio: 'inherit' });
	return folder;
}

const home = given ? path.resolve(given) : checkOut();
const site = await bootWordPress();
try {
	const facts = { package: await observePackage(home) };
	for (const [name, files] of Object.entries(releases[commit])) {
		// Every release builds with wp-scripts.
		facts[name] = await observeProject(files, { site, home, engine: 'webpack' });
	}
	fs.writeFileSync(new URL(`${commit}.json`, import.meta.url), `${JSON.stringify(facts, null, '\t')}\n`);
} finally {
	await site.close();
	removeTemporaryFolders();
}
