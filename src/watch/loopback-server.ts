import http from 'node:http';
import https from 'node:https';

/**
 * For Browsersync's `httpModule` option. With `ws`, it gives its socket a server of its own and names no host for that,
 * whatever `listen` says. It passes options before the listener for HTTPS alone.
 */
export function createServer(
	...parameters: [http.RequestListener] | [https.ServerOptions, http.RequestListener]
): http.Server {
	const server =
		parameters.length === 1 ? http.createServer(...parameters) : https.createServer(...parameters);
	const listen = server.listen.bind(server);
	return Object.assign(server, { listen: (port: number, host = 'localhost') => listen(port, host) });
}
