import nodePath from 'node:path';

type Platform = nodePath.PlatformPath;

/** Few paths do, and the general way is slow. */
const needsNormalizing = /\\|(^|\/)\.{0,2}(\/|$)/;

/** A path as a user wrote it, on any system, in the one form used from then on. `''` is the folder itself. */
export function normalizeWritten(written: string): string {
	if (!needsNormalizing.test(written)) {
		return written;
	}
	const normalized = nodePath.posix.normalize(written.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
	return normalized === '.' ? '' : normalized;
}

/** The way from one place on disk to another, with forward slashes. */
export function relativePath(from: string, to: string, platform: Platform = nodePath): string {
	// Most paths lie plainly within the folder, and the general way is slow.
	const rest = to.startsWith(from + platform.sep) ? to.slice(from.length + 1) : '';
	if (rest && !/(^|[/\\])\.{0,2}([/\\]|$)/.test(rest)) {
		return rest.replaceAll(platform.sep, '/');
	}
	return platform.relative(from, to).replaceAll(platform.sep, '/');
}

/** Whether a normalized relative path leads out of its folder. */
export function escapesFolder(relative: string): boolean {
	return /^(\.\.(\/|$)|\/|[a-z]:)/i.test(relative);
}

/** Whether `target` is `folder` or lies within it. */
export function isWithin(folder: string, target: string, platform: Platform = nodePath): boolean {
	return !escapesFolder(relativePath(folder, target, platform));
}

export function joinOutput(...parts: string[]): string {
	return normalizeWritten(nodePath.posix.join(...parts));
}

/** A request that leads from a folder to a file: always relative, never mistaken for a package's name. */
export function relativeRequest(from: string, to: string, platform: Platform = nodePath): string {
	const relative = relativePath(from, to, platform);
	return escapesFolder(relative) ? relative : `./${relative}`;
}

export function withoutExtension(file: string): string {
	return file.replace(/(?<=[^/\\])\.[^./\\]+$/, '');
}

/** webpack writes a `#` of the path itself as `\0#`. */
export function withoutQuery(name: string): string {
	return name.replace(/(\?|(?<!\0)#).*$/s, '').replaceAll('\0#', '#');
}

/** Two names that fold alike are one file on macOS and Windows. */
export const fold = (name: string) => name.normalize().toLowerCase();

export function toUrlPath(file: string): string {
	return file.split('/').map(encodeURIComponent).join('/');
}
