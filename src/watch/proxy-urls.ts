import type { IncomingMessage, ServerResponse } from 'node:http';

/** A pattern for text as it is written or URL-encoded, also twice, as in a URL within a URL. */
function encodable(text: string): string {
	return text.replace(/[^\w-]/g, (sign) => `(?:\\${sign}|%(?:25)*${sign.charCodeAt(0).toString(16)})`);
}

/** Each level of JSON may put further backslashes before a slash. */
const slashes = `(?:${encodable('\\')}{0,15}${encodable('/')}){2}`;
const hasPort = (host: string) => /:\d+$/.test(host);
const schemeOf = ({ socket }: IncomingMessage) => ('encrypted' in socket ? 'https' : 'http');

function encodeLike(sample: string, text: string): string {
	const escape = /%(?:25)*/.exec(sample)?.[0];
	return escape ? encodeURIComponent(text).replaceAll('%', escape) : text;
}

/** Gives a function that turns the proxy's addresses in a text into the site's, in whichever form each is written. */
function toSite(proxyHost: string, site: URL): (text: string) => string {
	const colon = encodable(':');
	// Browsersync also replaces the site's bare host name after a quote, which is where a form's value starts too.
	const valueStart = `(?<=^|[="']|%(?:25)*2[27])`;
	const end = hasPort(proxyHost) ? '(?!\\d)' : `(?![\\w.-]|${colon}\\d)`;
	const address = new RegExp(
		`(?:(?:https?(${colon}))?(${slashes})|${valueStart})(${encodable(proxyHost)})${end}`,
		'gi',
	);
	return (text) =>
		text.replace(
			address,
			(_, afterScheme: string | undefined, lead: string | undefined, host: string) => {
				const scheme = afterScheme ? site.protocol.replace(':', afterScheme) : '';
				return (
					scheme + (lead ?? '') + encodeLike(hasPort(proxyHost) ? host : (lead ?? ''), site.host)
				);
			},
		);
}

/** Latin-1 gives every byte back as it was, whatever the text's encoding. */
const rewriteBytes = (bytes: Buffer, rewrite: (text: string) => string) =>
	Buffer.from(rewrite(bytes.toString('latin1')), 'latin1');

/** Rewrites the fields of a multipart form, and leaves its files alone. */
function rewriteFields(body: Buffer, boundary: string, rewrite: (text: string) => string): Buffer {
	const pieces: Buffer[] = [];
	for (let start = 0; start < body.length;) {
		const next = body.indexOf(`\r\n--${boundary}`, start + 1);
		const part = body.subarray(start, next === -1 ? body.length : next);
		const blankLine = part.indexOf('\r\n\r\n');
		const head = part.subarray(0, blankLine + 4);
		if (blankLine === -1 || /;\s*filename\*?=/i.test(head.toString('latin1'))) {
			pieces.push(part);
		} else {
			pieces.push(head, rewriteBytes(part.subarray(head.length), rewrite));
		}
		start += part.length;
	}
	return Buffer.concat(pieces);
}

/** How to rewrite a request's body. Nothing for one that is absent, compressed, binary or a file. */
function bodyRewriter({ headers }: IncomingMessage, rewrite: (text: string) => string) {
	const type = headers['content-type'] ?? '';
	const hasBody = Number(headers['content-length']) > 0 || headers['transfer-encoding'];
	// The REST API takes a file as the whole body, and its name from Content-Disposition.
	if (!hasBody || headers['content-encoding'] || headers['content-disposition']) {
		return undefined;
	}
	const boundary = /^multipart\/form-data;.*?\bboundary=(?:"([^"]+)"|([^\s;]+))/i.exec(type);
	if (boundary) {
		return (body: Buffer) => rewriteFields(body, boundary[1] ?? boundary[2] ?? '', rewrite);
	}
	const isText = /^(?:text\/|application\/(?:x-www-form-urlencoded|(?:[\w.-]+\+)?(?:json|xml))\b)/i.test(
		type,
	);
	return isText ? (body: Buffer) => rewriteBytes(body, rewrite) : undefined;
}

/** Puts the changed body back into the stream before that ends, so whatever comes next reads the request as usual. */
function replaceBody(request: IncomingMessage, change: (body: Buffer) => Buffer, next: () => void): void {
	const chunks: Buffer[] = [];
	const read = () => {
		while (request.readableLength > 0) {
			chunks.push(request.read() as Buffer);
		}
		if (request.complete) {
			const body = change(Buffer.concat(chunks));
			request.off('readable', read).unshift(body);
			request.headers['content-length'] = String(body.length);
			delete request.headers['transfer-encoding'];
			setImmediate(next);
		}
	};
	request.on('readable', read);
}

/** Middleware that gives the site its own address back, so that it never stores the proxy's. */
export function restoreSiteUrls(site: URL) {
	return (request: IncomingMessage, _: ServerResponse, next: () => void): void => {
		const rewrite = request.headers.host ? toSite(request.headers.host, site) : (text: string) => text;
		request.url = request.url?.replace(/\?.*/, rewrite);
		const change = bodyRewriter(request, rewrite);
		if (change) {
			replaceBody(request, change, next);
		} else {
			next();
		}
	};
}

/**
 * Points the site's links at the proxy before Browsersync does. It parses each URL, and so turns the backslash of a
 * `\"` after one into a slash, which breaks the JSON in newer releases of the editor. It also misses JSON within JSON,
 * and a block whose attributes and markup then disagree is invalid. Plain JSON it gets right.
 */
export function toProxyRule(site: URL) {
	const host = site.host.replace(/\W/g, '\\$&');
	return {
		match: new RegExp(`https?:((?:(?:\\\\{2,15})?/){2})${host}(?![\\w.:-])`, 'g'),
		fn: (request: IncomingMessage, _: ServerResponse, _match: string, lead: string) =>
			`${schemeOf(request)}:${lead}${request.headers.host}`,
	};
}
