import { createHash } from 'node:crypto';

export function hashOf(content: string | Buffer): string {
	return createHash('sha256').update(content).digest('hex').slice(0, 20);
}

/** The part of a hash that goes into a file's name. */
export function shortHash(hash: string): string {
	return hash.slice(0, 8);
}

/** `images/logo.svg` becomes `images/logo.1a2b3c4d.svg`. */
export function withHashInName(file: string, hash: string): string {
	return file.replace(/(\.[^./]+)?$/, `.${shortHash(hash)}$1`);
}
