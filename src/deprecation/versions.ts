import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { relativeRequest } from '../input/paths.js';
import { decodeText } from '../input/text.js';

/** The project's files as they are, or as they were. */
export interface Version {
	/** Short. Not set for the files as they are. */
	commit?: string;
	read(file: string): string | undefined;
}

export const present: Version = {
	read: (file) =>
		fs.statSync(file, { throwIfNoEntry: false })?.isFile()
			? decodeText(fs.readFileSync(file), path.relative(process.cwd(), file))
			: undefined,
};

/** Gives nothing without git, without a repository, or without such a commit. */
export function atCommit(projectDir: string, revision: string): Version | undefined {
	const git = (...words: string[]) => {
		const { status, stdout } = spawnSync('git', words, { cwd: projectDir, maxBuffer: Infinity });
		return status === 0 ? decodeText(stdout, words.join(' ')) : undefined;
	};
	const commit = git(
		'rev-parse',
		'--short',
		'--verify',
		'--end-of-options',
		`${revision}^{commit}`,
	)?.trim();
	const read = (file: string) => git('cat-file', 'blob', `${commit}:${relativeRequest(projectDir, file)}`);
	return commit ? { commit, read } : undefined;
}
