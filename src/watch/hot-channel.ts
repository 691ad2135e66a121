import type { Compiler } from 'webpack';
import { pluginName } from '../report/problems.js';
import type { HotChange } from './hot-change.js';

interface DevServer {
	webSocketServer?: { clients: unknown[] };
	sendMessage(clients: unknown[], type: string, data: unknown): void;
}

/** Tells runtime/hot-client.mjs, over the dev server's socket, of the changes that hot updates do not cover. */
export class HotChannel {
	#server?: DevServer;

	attach(compiler: Compiler): void {
		const { devServer } = compiler.options as { devServer?: { onListening?(server: DevServer): void } };
		if (devServer) {
			const usersOwn = devServer.onListening?.bind(devServer);
			devServer.onListening = (server) => {
				this.#server = server;
				usersOwn?.(server);
			};
		}
	}

	announce(change: HotChange): void {
		this.#server?.sendMessage(this.#server.webSocketServer?.clients ?? [], pluginName, change);
	}
}
