import fs from 'node:fs';
import path from 'node:path';
import { PhpRuntime, phpValue } from './php-runtime.js';
import type { PhpBuild } from './php-wasm.js';

/** Unpacks a zip or a .tgz. PHP is at hand and reads both, which spares the package two libraries. */
export async function unpack(php: PhpBuild, archive: string, folder: string): Promise<void> {
	const runtime = await PhpRuntime.start(php);
	try {
		const copy = archive.endsWith('.tgz') ? '/tmp/archive.tar.gz' : '/tmp/archive.zip';
		runtime.writeFile(copy, fs.readFileSync(archive));
		runtime.mount('/unpacked', folder);
		const { fatal } = await runtime.request({
			code: `<?php
				$file = ${phpValue(copy)};
				$archive = substr($file, -4) === '.zip' ? new ZipArchive() : new PharData($file);
				if (($archive instanceof ZipArchive && $archive->open($file) !== true) || !$archive->extractTo('/unpacked')) {
					throw new Exception();
				}`,
		});
		if (fatal) {
			throw new Error(`${path.basename(archive)} cannot be unpacked.`);
		}
	} finally {
		await runtime.close();
	}
}

/** The one folder that most archives wrap their files in, or else `folder` itself. */
export function innerFolder(folder: string): string {
	const [only, ...rest] = fs
		.readdirSync(folder, { withFileTypes: true })
		.filter(({ name }) => !/^(__MACOSX|\.DS_Store)$/.test(name));
	return only?.isDirectory() && rest.length === 0 ? path.join(folder, only.name) : folder;
}
