import type { Compiler } from 'webpack';
import { pluginName } from './problems.js';

/** A build that ends sooner would only flicker. */
const quietMilliseconds = 1500;

/** One line on a terminal, rewritten as a long build goes on, and gone when it ends. */
export function showProgress(compiler: Compiler): void {
	let [started, shown] = [0, ''];
	const show = (text: string) => {
		if (text !== shown) {
			process.stderr.write(`\r\x1b[2K${(shown = text).slice(0, process.stderr.columns - 1)}`);
		}
	};
	new compiler.webpack.ProgressPlugin((share: number, step: string) => {
		const isLong = started > 0 && Date.now() - started > quietMilliseconds;
		show(isLong && share < 1 ? `${Math.round(share * 100)}% ${step}` : '');
	}).apply(compiler);
	compiler.hooks.compile.tap(pluginName, () => void (started = Date.now()));
	const end = () => {
		started = 0;
		show('');
	};
	compiler.hooks.done.tap({ name: pluginName, stage: -1 }, end);
	compiler.hooks.failed.tap(pluginName, end);
}
