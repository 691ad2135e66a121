import { type Context, dependOn } from './context.js';

/** Gives `wp-autopack/variables` its content. As JSON, so that webpack drops the values that no script reads. */
export default function variablesLoader(this: Context): string {
	dependOn(this, 'wp-autopack/variables');
	return JSON.stringify(this.wpAutopack.plan.variables.values);
}
