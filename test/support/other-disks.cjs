// Preloaded into a build: makes the disk behave as others do, since mounting one takes rights that a test lacks.
const fs = require('node:fs');
const path = require('node:path');

const { CASELESS_FOLDER, FILE_IN_USE, REFUSALS = Infinity, NO_ROOM_FOR } = process.env;
const real = { ...fs };

function fail(code, call, file) {
	throw Object.assign(new Error(`${code}: refused, ${call} '${file}'`), { code });
}

/** As on macOS: a path leads to a file in any letter case, and what exists keeps its name. */
function onDisk(file) {
	if (typeof file !== 'string' || !file.startsWith(CASELESS_FOLDER + path.sep)) {
		return file;
	}
	const [folder, name] = [onDisk(path.dirname(file)), path.basename(file)];
	const names = real.existsSync(folder) ? real.readdirSync(folder) : [];
	return path.join(folder, names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name);
}

if (CASELESS_FOLDER) {
	for (const name of 'exists lstat stat mkdir readdir readFile writeFile rm rmdir unlink'.split(' ')) {
		fs[`${name}Sync`] = (file, ...rest) => real[`${name}Sync`](onDisk(file), ...rest);
	}
	const { native } = fs.realpathSync;
	fs.realpathSync.native = (file) => native(onDisk(file));
	fs.renameSync = (from, to) => {
		const [source, target] = [onDisk(from), onDisk(to)];
		real.renameSync(
			source,
			source === target ? path.join(path.dirname(target), path.basename(to)) : target,
		);
	};
}

// As on Windows, while another program has the file open.
if (FILE_IN_USE) {
	let refusals = Number(REFUSALS);
	for (const name of ['rename', 'unlink']) {
		fs[`${name}Sync`] = (...files) =>
			files.includes(FILE_IN_USE) && refusals-- > 0
				? fail('EPERM', name, FILE_IN_USE)
				: real[`${name}Sync`](...files);
	}
}

// The disk fills up in the middle of the file that holds this text.
if (NO_ROOM_FOR) {
	fs.writeFileSync = (file, content, options) => {
		if (String(content).includes(NO_ROOM_FOR)) {
			real.writeFileSync(file, content.slice(0, 5), options);
			fail('ENOSPC', 'write', file);
		}
		real.writeFileSync(file, content, options);
	};
}
