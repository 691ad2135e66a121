import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf, UserError } from '../input/problem.js';
import { npmPackages, type Package } from '../site/packages.js';

const release = '1.66.1';

export const playwrightPackage: Package = {
	title: 'playwright-core',
	megabytes: 15,
	folder: `playwright-core-${release}`,
	install: npmPackages(`playwright-core@${release}`),
};

// The part of playwright-core that is used here. It is installed on first use, so its own types are not at hand.

export interface Page {
	goto(url: string): Promise<{ status(): number } | null>;
	evaluate<Result>(code: string): Promise<Result>;
	setDefaultTimeout(milliseconds: number): void;
	on(
		event: 'console',
		listener: (message: { type(): string; text(): string; location(): { url: string } }) => void,
	): void;
	on(event: 'pageerror', listener: (error: Error) => void): void;
	on(
		event: 'request' | 'requestfinished' | 'requestfailed',
		listener: (request: { url(): string }) => void,
	): void;
}

export interface Browser {
	newPage(options: object): Promise<Page>;
	close(): Promise<void>;
}

function candidates({ env } = process): string[] {
	const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
	const onPath = names.flatMap((name) =>
		(env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name)),
	);
	const onMac = ['Google Chrome', 'Chromium'].map(
		(name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
	);
	const onWindows = [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((folder) =>
		folder ? [path.join(folder, 'Google/Chrome/Application/chrome.exe')] : [],
	);
	return env.CHROMIUM_PATH ? [env.CHROMIUM_PATH] : [...onPath, ...onMac, ...onWindows];
}

/** The user's own Chrome or Chromium. */
export function findBrowser(): string {
	const found = candidates().find((file) => fs.existsSync(file));
	if (!found) {
		throw new UserError({
			place: process.env.CHROMIUM_PATH ? 'CHROMIUM_PATH' : 'verify',
			cause: 'Neither Chrome nor Chromium was found.',
			fix: 'Install one, or set CHROMIUM_PATH to its executable.',
		});
	}
	return found;
}

/** With a profile of its own, and with no way to any host but the site, so that the outcome depends on the project alone. */
export function launchBrowser(cache: string, executablePath: string): Promise<Browser> {
	const load = createRequire(path.join(cache, playwrightPackage.folder, 'package.json'));
	const { chromium } = load('playwright-core') as {
		chromium: { launch(options: object): Promise<Browser> };
	};
	const args = [
		'--disable-gpu',
		'--no-proxy-server',
		'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
	];
	return chromium.launch({ executablePath, args }).catch((error: unknown) => {
		throw new UserError({
			place: executablePath,
			cause: `The browser did not start: ${messageOf(error).split('\n')[0]}`,
			fix: 'Set CHROMIUM_PATH to a Chrome or Chromium that works.',
		});
	});
}
