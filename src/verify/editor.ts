import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { UserError } from '../input/problem.js';
import type { ProjectSite } from '../site/project-site.js';
import type { Browser, Page } from './browser.js';
import type { Content, Saved } from './losses.js';

const helpers = 'wp-content/wp-autopack-verify';

/** Stands for the site's address in kept markup, since each run has another. */
const keptAddress = 'http://site.invalid';

/** What the editor makes of one block in saved markup. */
export interface Reading {
	index: number;
	name: string;
	failure?: string;
	invalid?: { saved: string; expected: string; isResaved?: boolean };
	saved?: Saved;
	now?: Content;
	/** It is valid without a deprecation. */
	isCurrent?: boolean;
}

/** The functions of runtime/verify/editor.mjs. */
interface InPage {
	isReady(): boolean;
	isRegistered(name: string): boolean;
	samples(name: string, declared: string[]): [origin: string, markup: string][];
	read(markup: string, namespaces: string[]): Reading[];
	insert(name: string): string | null;
	takeContent(name: string): { content: string; hasCrashed: boolean };
	inParents(markup: string): string;
}

/** The real editor, a second page for the site, and all that they and PHP complain of. */
export class Editor {
	#complaints: string[] = [];
	readonly #requests = new Set<object>();

	private constructor(
		private readonly running: ProjectSite,
		private readonly editor: Page,
		private readonly visitor: Page,
	) {
		[editor, visitor].forEach((page) => this.#listen(page));
		running.site.onLog = ({ notices, fatal }) =>
			this.#complaints.push(...notices.filter((text) => this.#isProjects(text)).concat(fatal ?? []));
	}

	static async start(running: ProjectSite, browser: Browser): Promise<Editor> {
		await running.site.mount(helpers, path.join(__dirname, '../../runtime/verify'));
		const open = () => browser.newPage({ viewport: { width: 1280, height: 900 } });
		return new Editor(running, await open(), await open());
	}

	/** WordPress alone complains of nothing, so all is the project's that is not another's, or core's on a newer PHP. */
	#isProjects(text: string): boolean {
		return (
			text.includes(this.running.projectPath) ||
			!/\/wp-content\/(plugins|themes)\/|^PHP Deprecated:(?!.*since version)/s.test(text)
		);
	}

	#listen(page: Page): void {
		const { url } = this.running.site;
		const complain = (text: string) => this.#isProjects(text) && this.#complaints.push(text);
		page.setDefaultTimeout(180_000);
		page.on('pageerror', (error) => complain(`Uncaught ${error.stack || error.message}`));
		page.on('console', (message) => {
			const [text, from] = [message.text(), message.location().url];
			// The browser reaches no other host, and core's samples have images there.
			if (message.type() === 'error' && !text.includes('net::ERR_NAME_NOT_RESOLVED')) {
				complain(`Console error: ${text}${from && !text.includes(from) ? ` (${from})` : ''}`);
			}
		});
		page.on('request', (request) => request.url().startsWith(url) && this.#requests.add(request));
		page.on('requestfinished', (request) => this.#requests.delete(request));
		page.on('requestfailed', (request) => this.#requests.delete(request));
	}

	/** Gives and forgets the complaints so far, each without the frames of its stack that are not the project's. */
	takeComplaints(): string[] {
		const { site, projectPath } = this.running;
		const tidy = (text: string) =>
			text
				.split('\n')
				.filter((line) => !/^\s+at |^#\d+ /.test(line) || line.includes(projectPath))
				.slice(0, 4)
				.join('\n')
				.replaceAll(site.url + projectPath, '')
				.replace(/\?ver=[\w.-]+/g, '');
		return [
			...new Set(this.#complaints.splice(0).map((text) => this.running.withUsersPaths(tidy(text)))),
		];
	}

	/** Waits until the pages have asked the site for nothing for a while. One that never stops is left to it. */
	async settle(): Promise<void> {
		for (let quiet = 0, turns = 0; quiet < 6 && turns < 600; turns++) {
			await pause(50);
			await this.editor.evaluate('0');
			quiet = this.#requests.size > 0 ? 0 : quiet + 1;
		}
		this.#requests.clear();
	}

	async open(): Promise<void> {
		const response = await this.editor.goto(`${this.running.site.url}/wp-admin/post-new.php`);
		if (response?.status() !== 200 || !(await this.call('isReady'))) {
			throw new UserError({
				place: 'wp-admin/post-new.php',
				cause: ['The block editor did not open.', ...this.takeComplaints()].join('\n'),
				fix: 'Run "wp-autopack dev" and open a new post to see why.',
			});
		}
		await this.settle();
	}

	async call<Name extends keyof InPage>(
		name: Name,
		...parameters: Parameters<InPage[Name]>
	): Promise<ReturnType<InPage[Name]>> {
		const { url } = this.running.site;
		const written = JSON.stringify(parameters).replaceAll(keptAddress, url);
		const json = await this.editor.evaluate<string>(
			`import('/${helpers}/editor.mjs').then((all) => all.${name}(...${written})).then(JSON.stringify)`,
		);
		return JSON.parse(json.replaceAll(url, keptAddress)) as ReturnType<InPage[Name]>;
	}

	/** Publishes the content and opens it on the site. Gives the status. */
	async visit(content: string): Promise<number | undefined> {
		const { site } = this.running;
		const post = await site.createPost(content.replaceAll(keptAddress, site.url));
		const response = await this.visitor.goto(site.url + post);
		await this.settle();
		await this.visitor.goto('about:blank');
		return response?.status();
	}
}
