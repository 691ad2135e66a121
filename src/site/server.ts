import { once } from 'node:events';
import http from 'node:http';
import net, { type AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { messageOf } from '../input/problem.js';
import type { Response } from './php-runtime.js';
import { plainResponse, type Request } from './router.js';

const loopback = '127.0.0.1';

export interface Server {
	url: string;
	close(): Promise<void>;
}

/**
 * Whoever reaches this site is its administrator. A page on the web can reach it through the user's browser: under a name
 * of its own that it points at loopback, or with a form or a request that gives its origin away.
 */
function refusal({ headers: { host, origin } }: http.IncomingMessage, url: string): Response | undefined {
	if (`http://${host}` !== url) {
		return plainResponse(403, `This site answers only at ${url}/`);
	}
	const isLocal =
		origin === undefined || /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/.test(origin);
	return isLocal ? undefined : plainResponse(403, 'This site answers only pages on this machine.');
}

/** Listens on loopback. Port 0 is any free one. */
export async function startServer(
	port: number,
	respond: (request: Request) => Promise<Response>,
): Promise<Server> {
	const answer = async (request: http.IncomingMessage) => {
		const { url: target = '/', method, headers } = request;
		return (
			refusal(request, url) ?? respond({ url: target, method, headers, body: await buffer(request) })
		);
	};
	const server = http.createServer((request, response) => {
		answer(request)
			.catch((error: unknown) => plainResponse(error instanceof URIError ? 400 : 500, messageOf(error)))
			.then(({ status, headers, body }) => response.writeHead(status, headers).end(body))
			// PHP has sent a header that Node will not.
			.catch(() => response.destroy());
	});
	// PHP blocks this process for seconds at a time, and a late timeout would cut a connection in use.
	server.keepAliveTimeout = 0;
	await once(server.listen(port, loopback), 'listening');
	const url = new URL(`http://${loopback}:${(server.address() as AddressInfo).port}`).origin;
	return {
		url,
		async close() {
			server.close().closeAllConnections();
			await once(server, 'close');
		},
	};
}

export function isFree(port: number, host = loopback): Promise<boolean> {
	return new Promise((resolve) => {
		const probe = net.createServer().on('error', () => resolve(false));
		probe.listen(port, host, () => probe.close(() => resolve(true)));
	});
}

/** After a hundred that are taken it gives the first, whose error then says why. */
export async function freePortFrom(first: number, host = loopback): Promise<number> {
	for (let port = first; port < Math.min(first + 100, 65536); port++) {
		if (await isFree(port, host)) {
			return port;
		}
	}
	return first;
}
