import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';

/** Listens on a free loopback port, and answers with the `{ status, headers, body }` that `respond` gives. */
export async function startServer(respond) {
	const server = http.createServer(async (request, response) => {
		try {
			const { url, method, headers } = request;
			const answer = await respond({ url, method, headers, body: await buffer(request) });
			response.writeHead(answer.status, answer.headers).end(answer.body);
		} catch (error) {
			response.writeHead(500, { 'content-type': 'text/plain' }).end(String(error));
		}
	});
	// PHP blocks this process for seconds at a time, and a late timeout would cut a connection in use.
	server.keepAliveTimeout = 0;
	await once(server.listen(0, '127.0.0.1'), 'listening');
	return {
		url: `http://127.0.0.1:${server.address().port}`,
		async close() {
			server.close().closeAllConnections();
			await once(server, 'close');
		},
	};
}
