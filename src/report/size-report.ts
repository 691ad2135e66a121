import { gzipSync } from 'node:zlib';
import { formatBytes } from '../input/limits.js';

type Row = [name: string, bytes: number, note: string];

const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function table(title: string, rows: Row[]): string {
	const largest = Math.max(1, ...rows.map(([, bytes]) => bytes));
	const lines = rows
		.toSorted(([nameA, a], [nameB, b]) => b - a || (nameA < nameB ? -1 : 1))
		.map(
			([name, bytes, note]) =>
				`<tr><th>${escapeHtml(name)}<td>${formatBytes(bytes)}<td><meter max="${largest}" value="${bytes}"></meter><td>${escapeHtml(note)}`,
		);
	return `<h2>${title}</h2>\n<table>\n${lines.join('\n')}\n</table>`;
}

/** A page that shows an entry's files, and what is in them. */
export function sizeReport(
	entry: string,
	files: { name: string; content: Buffer }[],
	sources: { name: string; bytes: number; isLazy: boolean }[],
): string {
	const fileRows = files.map(({ name, content }): Row => [
		name,
		content.length,
		`${formatBytes(gzipSync(content).length)} with gzip`,
	]);
	const sourceRows = sources.map(({ name, bytes, isLazy }): Row => [name, bytes, isLazy ? 'lazy' : '']);
	return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>${escapeHtml(entry)}</title>
<style>body{font:15px system-ui;margin:2rem}th,td{padding:.2rem 1.5rem .2rem 0;text-align:left;font-weight:400}meter{width:16rem}</style>
<h1>${escapeHtml(entry)}</h1>
${table('Built files', fileRows)}
${table('Sources, before minifying', sourceRows)}
`;
}
