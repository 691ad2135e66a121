// What a web server does for WordPress: static files as they are, everything else through PHP.
import path from 'node:path/posix';
import type { PhpRuntime, Response } from './php-runtime.js';

export const root = '/wordpress';

export interface Request {
	url: string;
	method?: string;
	headers: object;
	body?: Buffer;
}

const contentTypes: Record<string, string> = {
	'.avif': 'image/avif',
	'.css': 'text/css',
	'.gif': 'image/gif',
	'.html': 'text/html',
	'.ico': 'image/x-icon',
	'.jpeg': 'image/jpeg',
	'.jpg': 'image/jpeg',
	'.js': 'text/javascript',
	'.json': 'application/json',
	'.mjs': 'text/javascript',
	'.mp3': 'audio/mpeg',
	'.mp4': 'video/mp4',
	'.pdf': 'application/pdf',
	'.png': 'image/png',
	'.svg': 'image/svg+xml',
	'.txt': 'text/plain',
	'.wasm': 'application/wasm',
	'.webm': 'video/webm',
	'.webp': 'image/webp',
	'.woff': 'font/woff',
	'.woff2': 'font/woff2',
};

/** The whole project is mounted, with its history, its secrets and the site's database. */
const secret = /\/\.(git|env|ht|npmrc|wp-autopack-site)/i;

export function plainResponse(status: number, text: string, headers = {}): Response {
	return {
		status,
		headers: { 'content-type': ['text/plain; charset=utf-8'], ...headers },
		body: Buffer.from(text),
		notices: [],
	};
}

export function serverVariables(script: string): Record<string, string> {
	return { DOCUMENT_ROOT: root, PHP_SELF: script, SCRIPT_NAME: script, REMOTE_ADDR: '127.0.0.1' };
}

export async function route(
	runtime: PhpRuntime,
	{ url, method = 'GET', headers, body }: Request,
): Promise<Response> {
	const [written = ''] = url.split('?');
	let file = path.join('/', decodeURIComponent(written).replaceAll('\\', '/'));
	if (written === '/wp-admin') {
		return plainResponse(302, '', { location: ['/wp-admin/'] });
	}
	if (runtime.isFolder(root + file)) {
		file = path.join(file, 'index.php');
	}
	if (secret.test(file) || !runtime.isFile(root + file)) {
		if (/^\/wp-(admin|content|includes)\//.test(file)) {
			return plainResponse(404, 'Not found');
		}
		file = '/index.php';
	}
	if (path.extname(file) !== '.php') {
		const type = contentTypes[path.extname(file).toLowerCase()] ?? 'application/octet-stream';
		return {
			status: 200,
			headers: { 'content-type': [type] },
			body: runtime.readFile(root + file),
			notices: [],
		};
	}
	return runtime.request({
		scriptPath: root + file,
		relativeUri: url,
		method,
		headers,
		body: body?.length ? body : undefined,
		$_SERVER: serverVariables(file),
	});
}
