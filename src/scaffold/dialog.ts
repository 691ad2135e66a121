import * as clack from '@clack/prompts';
import type { Command } from 'commander';
import { problemsOf, UserError } from '../input/problem.js';

/** The flags of every command that writes into a project. */
export interface CommonFlags {
	yes?: boolean;
	dryRun?: boolean;
	force?: boolean;
	install: boolean;
	packageManager?: string;
}

export function addCommonFlags(command: Command): Command {
	return command
		.option('-y, --yes', 'ask nothing, and take the default answers')
		.option('--dry-run', 'show what would be written, and write nothing')
		.option('--force', 'replace files that are in the way')
		.option('--no-install', 'leave installing the packages to you')
		.addOption(
			command
				.createOption('--package-manager <name>', 'install with this one (default: the one in use)')
				.choices(['npm', 'pnpm', 'yarn', 'bun']),
		);
}

function answered<Answer>(answer: Answer): Exclude<Answer, symbol> {
	if (typeof answer === 'symbol') {
		clack.cancel('Cancelled. Nothing was written.');
		// Every question comes before the first write. 130 is what a shell reports for Ctrl+C.
		process.exit(130);
	}
	return answer as Exclude<Answer, symbol>;
}

interface TextQuestion {
	message: string;
	/** The answer without a terminal. If there is none, `missing` says how to give one. */
	fallback?: string;
	missing?: string;
	/** Throws a UserError for an answer that will not do. */
	check?: (answer: string) => unknown;
}

/** Asks on a terminal. Elsewhere, and with `--yes`, it takes the default answers. */
export class Dialog {
	readonly asks: boolean;

	constructor({ yes }: CommonFlags) {
		this.asks = !yes && Boolean(process.stdin.isTTY && process.stdout.isTTY);
	}

	#default<Answer>(message: string, fallback: Answer | undefined, fix = ''): Answer {
		if (fallback === undefined) {
			throw new UserError({
				place: 'The command line',
				cause: `An answer is missing: ${message}`,
				fix,
			});
		}
		return fallback;
	}

	async text({ message, fallback, missing, check }: TextQuestion): Promise<string> {
		if (!this.asks) {
			return this.#default(message, fallback, missing);
		}
		const validate = (answer?: string) => {
			try {
				check?.(answer || (fallback ?? ''));
				return undefined;
			} catch (error) {
				return problemsOf(error)
					.map(({ cause, fix }) => `${cause} ${fix}`)
					.join(' ');
			}
		};
		return answered(
			await clack.text({ message, placeholder: fallback, defaultValue: fallback, validate }),
		);
	}

	/** `choices` gives each answer's label. */
	async select<Answer extends string>(
		message: string,
		choices: Record<Answer, string>,
		fallback: NoInfer<Answer> | undefined,
		missing?: string,
	): Promise<Answer> {
		if (!this.asks) {
			return this.#default(message, fallback, missing);
		}
		const options = Object.entries<string>(choices).map(([value, label]) => ({ value, label }));
		return answered(await clack.select<string>({ message, options, initialValue: fallback })) as Answer;
	}

	/** Without a terminal, nobody has agreed. */
	async agrees(message: string, initialValue: boolean): Promise<boolean> {
		return this.asks && answered(await clack.confirm({ message, initialValue }));
	}
}
