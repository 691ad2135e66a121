import { type Context, variablesFor } from './context.js';

/** Gives `wp-autopack/variables` its content. As JSON, so that the bundler drops the values that no script reads. */
export default function variablesLoader(this: Context): string {
	return JSON.stringify(variablesFor(this, this.getOptions().target));
}
