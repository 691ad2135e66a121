// What a web server does for WordPress: static files as they are, everything else through PHP.
import path from 'node:path/posix';

const contentTypes = {
	'.avif': 'image/avif',
	'.css': 'text/css',
	'.gif': 'image/gif',
	'.html': 'text/html',
	'.jpeg': 'image/jpeg',
	'.jpg': 'image/jpeg',
	'.js': 'text/javascript',
	'.json': 'application/json',
	'.mjs': 'text/javascript',
	'.png': 'image/png',
	'.svg': 'image/svg+xml',
	'.txt': 'text/plain',
	'.webp': 'image/webp',
	'.woff': 'font/woff',
	'.woff2': 'font/woff2',
};

function staticResponse(status, contentType, body) {
	return { status, headers: { 'content-type': [contentType] }, body, notices: [] };
}

export async function route(runtime, root, { url, method = 'GET', headers, body }) {
	let file = path.normalize(decodeURIComponent(url.split('?')[0]));
	if (runtime.isFolder(root + file)) {
		file = path.join(file, 'index.php');
	}
	if (!runtime.isFile(root + file)) {
		if (/^\/wp-(admin|content|includes)\//.test(file)) {
			return staticResponse(404, 'text/plain', Buffer.from('Not found'));
		}
		file = '/index.php';
	}
	if (path.extname(file) !== '.php') {
		const contentType = contentTypes[path.extname(file)] ?? 'application/octet-stream';
		return staticResponse(200, contentType, runtime.readFile(root + file));
	}
	return runtime.request({
		scriptPath: root + file,
		relativeUri: url,
		method,
		headers,
		body: body?.length ? body : undefined,
		$_SERVER: serverVariables(root, file),
	});
}

export function serverVariables(root, script) {
	return { DOCUMENT_ROOT: root, PHP_SELF: script, SCRIPT_NAME: script, REMOTE_ADDR: '127.0.0.1' };
}
